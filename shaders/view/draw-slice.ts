import { wgsl } from "../kernel.ts";
import { lookCode } from "./look.ts";

export const drawSliceCode = wgsl`
${lookCode}

@group(0) @binding(1) var<storage, read> values: array<f32>;

struct Corner { @builtin(position) clip: vec4f, @location(0) place: vec2f }

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Corner {
  let place = vec2f(vec2u(index & 1, index >> 1)) * vec2f(sliceSize());
  let level = frame.look.sliceLevel * vec3f(unitVector(frame.look.sliceAxis));
  return Corner(toClip(place.x * vec3f(across()) + place.y * vec3f(along()) + level), place);
}

fn valueAt(cell: vec2i) -> f32 {
  let within = clamp(cell, vec2i(0), sliceSize() - 1);
  return values[within.x + sliceSize().x * within.y];
}

@fragment
fn shade(corner: Corner) -> @location(0) vec4f {
  let low = vec2i(floor(corner.place - 0.5));
  let share = fract(corner.place - 0.5);
  let rows = mix(vec2f(valueAt(low), valueAt(low + vec2i(0, 1))), vec2f(valueAt(low + vec2i(1, 0)), valueAt(low + 1)), share.x);
  let stop = LAST_STOP * saturate(frame.look.scales.x + frame.look.scales.y * mix(rows.x, rows.y, share.y));
  return mix(frame.sliceColours[u32(stop)], frame.sliceColours[u32(ceil(stop))], fract(stop));
}
`;
