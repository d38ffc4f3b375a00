import { addScaled, scale, subtract, type Vec3 } from "../geometry/vector.ts";

/** What one lattice unit of each quantity is in the scene's units. In 2D, masses are per unit depth. */
export function unitsFor(dimensions: number, origin: Vec3, length: number, time: number, density: number) {
  const speed = length / time;
  const mass = density * length ** dimensions;
  const force = (mass * speed) / time;
  return {
    origin,
    length,
    time,
    density,
    speed,
    mass,
    force,
    acceleration: speed / time,
    forcePerVolume: (density * speed) / time,
    pressure: density * speed ** 2,
    /** Also torque. */
    energy: force * length,
    kinematicViscosity: speed * length,
  };
}
export type Units = ReturnType<typeof unitsFor>;

export const toScenePoint = (units: Units, point: Vec3): Vec3 => addScaled(units.origin, point, units.length);
export const toLatticePoint = (units: Units, point: Vec3): Vec3 =>
  scale(subtract(point, units.origin), 1 / units.length);
