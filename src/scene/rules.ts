// What the schema cannot say: rules that tie one key to another.
import type { KeyPath } from "./errors.ts";
import {
  axisNames,
  boundaryAt,
  faceNames,
  isSteady,
  motionOf,
  type BodySettings,
  type GroupSettings,
  type Settings,
} from "./schema.ts";
import { solverBreaches } from "./solver-rules.ts";
import { suspensionBreaches } from "./suspension-rules.ts";

export type Breach = [path: KeyPath, cause: string];

export function* breaches(settings: Settings): Generator<Breach> {
  const { domain, fluid, time } = settings;
  if (fluid || settings.scalar) yield* exactlyOne(domain, ["domain"], "cellSize", "cells");
  if (fluid) yield* exactlyOne(fluid, ["fluid"], "dynamicViscosity", "kinematicViscosity");
  if (!isSteady(settings)) yield* exactlyOne(time, ["time"], "end", "steps");
  yield* solverBreaches(settings);
  yield* mixedDimensions(settings, [], domain.size.length);
  yield* faceBreaches(settings);
  yield* suspensionBreaches(settings);
  for (const [i, body] of settings.bodies.entries()) yield* bodyBreaches(body, ["bodies", i], settings);
  for (const [i, group] of settings.particles.entries()) yield* groupBreaches(group, ["particles", i], settings);
  yield* repeatedNames(settings.output.probes, ["output", "probes"]);
  yield* repeatedNames(settings.bodies, ["bodies"]);
}

export function* exactlyOne<Section>(
  section: Section,
  path: KeyPath,
  ...keys: (keyof Section & string)[]
): Generator<Breach> {
  const given = keys.filter((key) => section[key] !== undefined);
  if (given.length === 0) yield [path, `give ${keys.join(" or ")}.`];
  if (given.length > 1) yield [[...path, given[1]], `give only one of ${given.join(" and ")}.`];
}

const vectorKeys = new Set([
  "origin",
  "cells",
  "size",
  "diameters",
  "meanVelocity",
  "velocity",
  "force",
  "gravity",
  "position",
  "min",
  "max",
]);

function* mixedDimensions(value: unknown, path: KeyPath, dimensions: number): Generator<Breach> {
  if (typeof value !== "object" || value === null) return;
  if (Array.isArray(value) && vectorKeys.has(String(path.at(-1)))) {
    if (value.length === dimensions) return;
    yield [path, `has ${value.length} values, but domain.size makes the scene ${dimensions}D. Give ${dimensions}.`];
  }
  for (const [key, inner] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    yield* mixedDimensions(inner, [...path, key], dimensions);
  }
}

function* faceBreaches(settings: Settings): Generator<Breach> {
  const { size, boundaries } = settings.domain;
  for (const key of ["z", "zMin", "zMax"] as const) {
    if (size.length === 2 && boundaries[key]) yield [["domain", "boundaries", key], "a 2D scene has no z faces."];
  }
  for (let axis = 0; axis < size.length; axis++) {
    const pair = [boundaryAt(settings, 2 * axis), boundaryAt(settings, 2 * axis + 1)];
    const periodic = pair.map((face) => face.type === "periodic");
    if (periodic[0] === periodic[1]) continue;
    const other = faceNames[2 * axis + periodic.indexOf(false)];
    const cause = `periodic faces come in pairs, and ${other} is not periodic. Write ${axisNames[axis]}: "periodic".`;
    yield [pair[periodic.indexOf(true)].path, cause];
  }
}

function* bodyBreaches(body: BodySettings | GroupSettings, path: KeyPath, settings: Settings): Generator<Breach> {
  const { shape, density, angularVelocity, orientation } = body;
  const [motion, dimensions] = [motionOf(settings, body), settings.domain.size.length];
  if (shape?.type === "capsule" && shape.length < shape.diameter) {
    yield [[...path, "shape", "length"], "a capsule's length is from tip to tip, so it is at least the diameter."];
  }
  if (motion === "free" && density === undefined && !("file" in body)) {
    yield [[...path, "density"], 'missing. A free body needs a density; or write motion: "fixed".'];
  }
  for (const key of ["velocity", "angularVelocity"] as const) {
    const moves = [body[key] ?? 0].flat().some((value) => value !== 0);
    if (motion === "fixed" && moves) yield [[...path, key], "a fixed body cannot move. Remove this key, or free it."];
  }
  if (dimensions === 3 && typeof angularVelocity === "number") {
    yield [[...path, "angularVelocity"], "a 3D scene needs three values."];
  }
  if (dimensions === 2 && Array.isArray(angularVelocity) && (angularVelocity[0] || angularVelocity[1])) {
    yield [[...path, "angularVelocity"], "a 2D body turns about z alone. Give one number."];
  }
  if (!orientation) return;
  const axis = orientation.axis ?? (dimensions === 2 ? [0, 0, 1] : []);
  if (axis.length !== 3 || Math.hypot(...axis) === 0) {
    yield [[...path, "orientation", "axis"], "give three values, not all zero."];
  } else if (dimensions === 2 && (axis[0] || axis[1])) {
    yield [[...path, "orientation", "axis"], "a 2D body turns about z alone. Write [0, 0, 1]."];
  }
}

function* groupBreaches(group: GroupSettings, path: KeyPath, settings: Settings): Generator<Breach> {
  if (group.feedRate === undefined) yield* exactlyOne(group, path, "count", "volumeFraction", "file", "feedRate");
  if (group.sizes?.type === "uniform" && group.sizes.min > group.sizes.max)
    yield [[...path, "sizes"], "min is above max."];
  yield* bodyBreaches(group, path, settings);
  if (!group.shape && !group.file)
    yield [[...path, "shape"], 'missing. Give one such as { type: "sphere", diameter: 1 }.'];
  const { region } = group;
  if (region?.min.some((low, axis) => low > region.max[axis])) {
    yield [[...path, "region"], "min is above max."];
  }
  if (region && group.file) yield [[...path, "region"], "the file gives the positions, so a region has no effect."];
}

function* repeatedNames(items: { name?: string }[], path: KeyPath): Generator<Breach> {
  const seen = new Set<string>();
  for (const [i, { name }] of items.entries()) {
    if (name === undefined) continue;
    if (seen.has(name)) yield [[...path, i, "name"], `the name ${JSON.stringify(name)} is already taken.`];
    seen.add(name);
  }
}
