import { noRotation, rotationBy } from "../geometry/quaternion.ts";
import type { Shape } from "../geometry/shape.ts";
import type { Solid } from "../geometry/solid.ts";
import { normalise, scale, toVec3, zero, type Vec3 } from "../geometry/vector.ts";
import type { KeyPath } from "../scene/errors.ts";
import type { Scene } from "../scene/scene.ts";
import { motionOf, type BodySettings, type GroupSettings } from "../scene/schema.ts";

export interface PlacedBody extends Solid {
  velocity: Vec3;
  spin: Vec3;
  density: number;
  friction: number;
  restitution: number;
  isFree: boolean;
  /** The entry of the scene that made it, and its row if it came from a table. */
  path: KeyPath;
  row?: { file: string; line: number };
  /** If it is fed in: the time from which it is due, and the places where it may enter. */
  feed?: { time: number; spots: FeedSpot[] };
}

export interface FeedSpot {
  position: Vec3;
  face: number;
}

/** A body whose motion may yet be the fluid's. */
export type Draft = Omit<PlacedBody, "velocity" | "spin"> & { velocity?: Vec3; spin?: Vec3 };

/** Fetches a file that a scene names. `path` is as written, so relative to the scene's own file. */
export type ReadFile = (path: string, scene: Scene) => Promise<Uint8Array>;

/** Typical of glass and hard plastic beads in a liquid. */
const defaultRestitution = 0.9;
const defaultFriction = 0.15;

export function draftFrom(scene: Scene, settings: BodySettings | GroupSettings, path: KeyPath, shape: Shape): Draft {
  const { velocity, angularVelocity, orientation, density } = settings;
  const axis = normalise(toVec3(orientation?.axis ?? [0, 0, 1]));
  return {
    shape,
    path,
    position: zero(),
    orientation: orientation ? rotationBy(scale(axis, (orientation.degrees * Math.PI) / 180)) : noRotation(),
    velocity: velocity && toVec3(velocity),
    spin: typeof angularVelocity === "number" ? [0, 0, angularVelocity] : angularVelocity && toVec3(angularVelocity),
    density: density ?? scene.settings.fluid?.density ?? 1,
    friction: settings.friction ?? scene.settings.contact.friction ?? defaultFriction,
    restitution: settings.restitution ?? scene.settings.contact.restitution ?? defaultRestitution,
    isFree: motionOf(scene.settings, settings) === "free",
  };
}
