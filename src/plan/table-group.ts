import { wrapped } from "../geometry/box.ts";
import { unitQuaternion } from "../geometry/quaternion.ts";
import { diameterOf, ofOwnAxes, scaled, sphere } from "../geometry/shape.ts";
import { perAxis, subtract, zero } from "../geometry/vector.ts";
import { SceneError } from "../scene/errors.ts";
import { readParticleTable, type ParticleRow } from "../scene/particle-table.ts";
import { refusal } from "../scene/scene.ts";
import { motionOf } from "../scene/schema.ts";
import { decodeText } from "../scene/text.ts";
import { draftFrom, readNamed, type Draft } from "./draft.ts";
import type { Domain } from "./grid.ts";
import type { ShapeSource } from "./load-shape.ts";

export async function readGroup(
  { scene, domain, readFile }: ShapeSource,
  index: number,
  file: string,
  shape = sphere(1, domain.dimensions),
) {
  const [group, path] = [scene.settings.particles[index], ["particles", index]];
  const bytes = await readNamed(scene, readFile, file, [...path, "file"]);
  if (group.sizes) throw refusal(scene, [...path, "sizes"], "give the sizes in the table's diameter column.");
  const rows = readParticleTable(decodeText(bytes, file).text, file, domain.dimensions);
  for (const [key, isMissing] of [
    ["shape", !group.shape && (rows[0].diameter ?? rows[0].radius) === undefined],
    [
      "density",
      motionOf(scene.settings, group) === "free" &&
        (group.density ?? rows[0].density) === undefined &&
        group.shape?.type !== "compound",
    ],
  ] as const) {
    const column = key === "shape" ? "diameter" : key;
    if (isMissing) throw refusal(scene, [...path, key], `missing, and ${file} has no ${column} column.`);
  }
  return rows.map((row) => withRow(draftFrom(scene, group, path, shape), row, file, domain));
}

function withRow(draft: Draft, row: ParticleRow, file: string, domain: Domain): Draft {
  const vector = (...parts: (number | undefined)[]) =>
    parts.some((part) => part !== undefined) ? perAxis((axis) => parts[axis] ?? 0) : undefined;
  const diameter = row.diameter ?? (row.radius && 2 * row.radius);
  const [qx, qy, qz] = vector(row.qx, row.qy, row.qz) ?? zero();
  if (row.qw === 0 && Math.hypot(qx, qy, qz) === 0) {
    throw new SceneError([{ file, line: row.line, key: "qw", cause: "the quaternion is zero." }]);
  }
  const is3D = domain.dimensions === 3;
  return {
    ...draft,
    row: { file, line: row.line },
    shape: diameter ? scaled(draft.shape, diameter / diameterOf(draft.shape)) : draft.shape,
    position: wrapped(domain, subtract(vector(row.x, row.y, row.z) ?? zero(), domain.origin)),
    orientation:
      row.qw === undefined ? draft.orientation : ofOwnAxes(draft.shape, unitQuaternion([qx, qy, qz, row.qw])),
    velocity: vector(row.vx, row.vy, is3D ? row.vz : undefined) ?? draft.velocity,
    spin: (is3D ? vector(row.wx, row.wy, row.wz) : vector(undefined, undefined, row.wz)) ?? draft.spin,
    density: row.density ?? draft.density,
  };
}
