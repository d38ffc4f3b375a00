import { wgsl } from "../kernel.ts";

/** Needs the faces' code. */
export const separationCode = wgsl`
struct Place { cell: vec3i, offset: vec3f }

// To the nearest periodic image. Whole cells are subtracted as integers, which loses nothing.
fn separation(origin: Place, destination: Place) -> vec3f {
  let cells = destination.cell - origin.cell;
  let offset = destination.offset - origin.offset;
  let laps = vec3i(round((vec3f(cells) + offset) / vec3f(CELLS)));
  return vec3f(cells - select(vec3i(0), laps * CELLS, PERIODIC)) + offset;
}

fn distanceTo(face: Face, place: Place) -> f32 {
  let level = select(vec3i(0), CELLS, face.normal > vec3i(0));
  return dot(vec3f(face.normal), vec3f(level - place.cell) - place.offset);
}
`;
