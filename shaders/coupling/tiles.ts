import { tileSize } from "../../src/plan/coupling.ts";
import type { Plan } from "../../src/plan/plan.ts";
import { vec3i, wgsl } from "../kernel.ts";

export const tileCode = ({ coupling }: Plan) => wgsl`
const TILES = vec3u(${vec3i(coupling.tiles)});

fn tileOf(cell: vec3i) -> u32 {
  let tile = min(vec3u(cell) / vec3u(${vec3i(tileSize)}), TILES - 1);
  return tile.x + TILES.x * (tile.y + TILES.y * tile.z);
}
`;
