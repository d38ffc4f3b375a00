// Where every body starts, in the scene's units, measured from the domain's low corner.
import { wrapped } from "../geometry/box.ts";
import { pack, type Loose } from "../geometry/packing.ts";
import { noRotation, rotationBy, unitQuaternion } from "../geometry/quaternion.ts";
import { randomSource } from "../geometry/random.ts";
import { diameterOf, scaled, shapeFrom, sphere, volumeOf, type Shape } from "../geometry/shape.ts";
import { extentOf, type Solid } from "../geometry/solid.ts";
import { add, normalise, perAxis, scale, subtract, toVec3, zero, type Vec3 } from "../geometry/vector.ts";
import { brief, SceneError, type KeyPath } from "../scene/errors.ts";
import { readParticleTable, type ParticleRow } from "../scene/particle-table.ts";
import { refusal, type Scene } from "../scene/scene.ts";
import { axisNames, type BodySettings, type GroupSettings } from "../scene/schema.ts";
import { decodeText } from "../scene/text.ts";
import { carriedBy, fieldFrom } from "./formulas.ts";
import type { Domain } from "./grid.ts";

export interface PlacedBody extends Solid {
  velocity: Vec3;
  spin: Vec3;
  density: number;
  isFree: boolean;
  /** The entry of the scene that made it, and its row if it came from a table. */
  path: KeyPath;
  row?: { file: string; line: number };
}

/** Fetches a file that a scene names. `path` is as written, so relative to the scene's own file. */
export type ReadFile = (path: string, scene: Scene) => Promise<Uint8Array>;

type Draft = Omit<PlacedBody, "velocity" | "spin"> & { velocity?: Vec3; spin?: Vec3 };

const mostBodies = 2 ** 23;

export async function placeBodies(scene: Scene, domain: Domain, readFile: ReadFile): Promise<PlacedBody[]> {
  const { bodies, particles } = scene.settings;
  const drafts = bodies.map((body, i): Draft => {
    const position = subtract(toVec3(body.position), domain.origin);
    return { ...draftFrom(scene, body, ["bodies", i], shapeFrom(body.shape, domain.dimensions)), position };
  });
  const loose: Loose[] = [];
  for (const [i, group] of particles.entries()) {
    if (group.file !== undefined) {
      for (const draft of await readGroup(scene, domain, i, group.file, readFile)) drafts.push(draft);
      continue;
    }
    for (const item of looseGroup(scene, domain, i)) {
      loose.push(item);
      drafts.push(item.solid);
    }
  }

  const unplaced = new Set(loose.map(({ solid }) => solid));
  const obstacles = drafts.filter((draft) => !unplaced.has(draft));
  if (!pack(domain, obstacles, loose)) {
    const cause = `${loose.length} particles jam before they stop overlapping. Ask for fewer, or give them more room.`;
    throw refusal(scene, ["particles", particles.findLastIndex((group) => group.file === undefined)], cause);
  }
  return startMoving(scene, domain, drafts);
}

function draftFrom(scene: Scene, settings: BodySettings | GroupSettings, path: KeyPath, shape: Shape): Draft {
  const { velocity, angularVelocity, orientation, density, motion } = settings;
  const axis = normalise(toVec3(orientation?.axis ?? [0, 0, 1]));
  return {
    shape,
    path,
    position: zero(),
    orientation: orientation ? rotationBy(scale(axis, (orientation.degrees * Math.PI) / 180)) : noRotation(),
    velocity: velocity && toVec3(velocity),
    spin: typeof angularVelocity === "number" ? [0, 0, angularVelocity] : angularVelocity && toVec3(angularVelocity),
    density: density ?? scene.settings.fluid.density,
    isFree: motion === "free",
  };
}

function looseGroup(scene: Scene, domain: Domain, index: number): (Loose & { solid: Draft })[] {
  const [group, path] = [scene.settings.particles[index], ["particles", index]];
  if (!group.shape) return [];
  const draft = draftFrom(scene, group, path, shapeFrom(group.shape, domain.dimensions));
  const [min, max] = [zero(), zero()];
  let room = 1;
  for (let axis = 0; axis < domain.dimensions; axis++) {
    min[axis] = Math.max(0, (group.region?.min[axis] ?? -Infinity) - domain.origin[axis]);
    max[axis] = Math.min(domain.size[axis], (group.region?.max[axis] ?? Infinity) - domain.origin[axis]);
    const width = max[axis] - min[axis];
    room *= width;
    if (width < 2 * extentOf(draft)[axis] * (1 - 1e-9)) {
      const cause = `the particles do not fit: ${brief(Math.max(0, width))} of the box is open to them along ${axisNames[axis]}.`;
      throw refusal(scene, [...path, group.region ? "region" : "shape"], cause);
    }
    if (domain.periodic[axis] && width > domain.size[axis] * (1 - 1e-9)) [min[axis], max[axis]] = [-Infinity, Infinity];
  }

  const count = group.count ?? Math.round(((group.volumeFraction ?? 0) * room) / volumeOf(draft.shape));
  const fraction = (count * volumeOf(draft.shape)) / room;
  const densest = domain.dimensions === 3 ? 0.64 : 0.84;
  const key = [...path, group.count === undefined ? "volumeFraction" : "count"];
  if (fraction > densest && count > 1) {
    const cause = `these would fill ${brief(fraction)} of their region, and random packings jam below ${densest}.`;
    throw refusal(scene, key, cause);
  }
  if (count > mostBodies) throw refusal(scene, key, `${count} particles are more than the ${mostBodies} allowed.`);
  const random = randomSource(group.seed, index);
  return Array.from({ length: count }, () => ({ solid: { ...draft }, min, max, random }));
}

async function readGroup(scene: Scene, domain: Domain, index: number, file: string, readFile: ReadFile) {
  const [group, path] = [scene.settings.particles[index], ["particles", index]];
  const bytes = await readFile(file, scene).catch((error: Error) => {
    throw refusal(scene, [...path, "file"], `cannot read ${JSON.stringify(file)}: ${error.message}`);
  });
  const rows = readParticleTable(decodeText(bytes), file, domain.dimensions);
  for (const [key, isMissing] of [
    ["shape", !group.shape && (rows[0].diameter ?? rows[0].radius) === undefined],
    ["density", group.motion === "free" && (group.density ?? rows[0].density) === undefined],
  ] as const) {
    const column = key === "shape" ? "diameter" : key;
    if (isMissing) throw refusal(scene, [...path, key], `missing, and ${file} has no ${column} column.`);
  }
  const shape = group.shape ? shapeFrom(group.shape, domain.dimensions) : sphere(1, domain.dimensions);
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
    orientation: row.qw === undefined ? draft.orientation : unitQuaternion([qx, qy, qz, row.qw]),
    velocity: vector(row.vx, row.vy, is3D ? row.vz : undefined) ?? draft.velocity,
    spin: (is3D ? vector(row.wx, row.wy, row.wz) : vector(undefined, undefined, row.wz)) ?? draft.spin,
    density: row.density ?? draft.density,
  };
}

/** A free body given no motion takes the fluid's. */
function startMoving(scene: Scene, domain: Domain, drafts: Draft[]): PlacedBody[] {
  const field = fieldFrom(scene.settings.fluid.velocity);
  return drafts.map((draft) => {
    if (!draft.isFree) return { ...draft, velocity: zero(), spin: zero() };
    const centre = add(wrapped(domain, draft.position), domain.origin);
    const ambient = carriedBy(field, centre, domain.cellSize / 2, domain.dimensions);
    return { ...draft, velocity: draft.velocity ?? ambient.velocity, spin: draft.spin ?? ambient.spin };
  });
}
