// The same straight channel along x, drawn in each of the ways that a container can be.
import { obj } from "./meshes.js";

export const outline = (...coordinates) => ({
  type: "polygon",
  points: Array.from({ length: coordinates.length / 2 }, (_, i) => coordinates.slice(2 * i, 2 * i + 2)),
});

/** Between y = 3 and y = 13. */
export function channels(from, to) {
  const length = to - from;
  const half = (middle) => ({ shape: { type: "box", size: [length / 2, 10] }, position: [middle, 8] });
  const inside = `max(abs(y - 8) - 5, abs(x - ${(from + to) / 2}) - ${length / 2})`;
  return {
    box: { shape: { type: "box", size: [length, 10] }, position: [(from + to) / 2, 8] },
    polygon: { shape: outline(from, 3, to, 3, to, 13, from, 13) },
    formula: { shape: { type: "formula", inside, min: [from - 1.3, 0], max: [to + 1.1, 16] } },
    compound: { shape: { type: "compound", parts: [half(from + length / 4), half(to - length / 4)] } },
  };
}

/** A tube of diameter 10 round y = z = 7, with open rims. Its far rim rises by `slant` along x for each unit of y. */
export function tubeFile(from, to, slant = 0) {
  const sides = 32;
  const ring = (x, lean) =>
    Array.from({ length: sides }, (_, i) => {
      const angle = (2 * Math.PI * i) / sides;
      return [x + 5 * lean * Math.cos(angle), 7 + 5 * Math.cos(angle), 7 + 5 * Math.sin(angle)];
    });
  const faces = Array.from({ length: sides }, (_, i) => [i, (i + 1) % sides, sides + ((i + 1) % sides), sides + i]);
  return { "tube.obj": obj({ vertices: [...ring(from, 0), ...ring(to, slant)], faces }) };
}

/** The same tube. The mesh needs `tubeFile`. */
export function pipes(from, to) {
  const length = to - from;
  const cylinder = { shape: { type: "cylinder", diameter: 10, length }, position: [(from + to) / 2, 7, 7] };
  const inside = `max(sqrt((y - 7)^2 + (z - 7)^2) - 5, abs(x - ${(from + to) / 2}) - ${length / 2})`;
  return {
    cylinder,
    mesh: { shape: { type: "mesh", file: "tube.obj" } },
    formula: { shape: { type: "formula", inside, min: [from - 1.3, 1, 1], max: [to + 1.1, 13, 13] } },
    compound: { shape: { type: "compound", parts: [cylinder] } },
  };
}

export const throughFlow = (speed, dimensions = 2) => ({
  xMin: { type: "inflow", velocity: [speed, 0, 0].slice(0, dimensions) },
  xMax: "outflow",
});
