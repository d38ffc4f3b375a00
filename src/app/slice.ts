import { modulo } from "../geometry/vector.ts";
import type { Snapshot } from "../simulation/snapshot.ts";

const pixelsAcross = 900;

/** Speed on the x-y plane in 2D, or on the middle x-z plane in 3D, under the outlines of all the bodies. */
export function drawSlice(canvas: HTMLCanvasElement, { fields, bodies, maxSpeed }: Snapshot): void {
  const context = canvas.getContext("2d");
  if (!fields || !context) return;
  const { cells, origin, cellSize, velocity } = fields;
  const up = cells[2] > 1 ? 2 : 1;
  const zoom = Math.ceil(pixelsAcross / Math.max(cells[0], cells[up]));
  [canvas.width, canvas.height] = [zoom * cells[0], zoom * cells[up]];
  context.setTransform(zoom, 0, 0, -zoom, 0, canvas.height);

  for (let row = 0; row < cells[up]; row++) {
    for (let x = 0; x < cells[0]; x++) {
      const index = x + cells[0] * (up === 2 ? (cells[1] >> 1) + cells[1] * row : row);
      const share = Math.min(1, Math.hypot(...velocity.subarray(3 * index, 3 * index + 3)) / (maxSpeed || 1));
      context.fillStyle = `hsl(${230 - 50 * share} 60% ${12 + 68 * share}%)`;
      context.fillRect(x, row, 1, 1);
    }
  }

  context.fillStyle = "#f0b24acc";
  for (const { position, diameter } of bodies) {
    const inCells = (axis: number) => modulo((position[axis] - origin[axis]) / cellSize, cells[axis]);
    context.beginPath();
    context.arc(inCells(0), inCells(up), diameter / cellSize / 2, 0, 2 * Math.PI);
    context.fill();
  }
}
