// A pipe or duct that reaches an open face goes on beyond it, and so has no end in the box.
import { toWorld } from "../geometry/quaternion.ts";
import { moved } from "../geometry/sampled/facets.ts";
import { lengthened } from "../geometry/sampled/lengthen.ts";
import { add, perAxis, smallest, subtract, toVec3, zero, type Vec3 } from "../geometry/vector.ts";
import type { KeyPath } from "../scene/errors.ts";
import type { Scene } from "../scene/scene.ts";
import { axisNames, boundaryAt, type BodySettings } from "../scene/schema.ts";
import { draftFrom, orientationFrom, type Draft } from "./draft.ts";
import type { Domain } from "./grid.ts";
import { centreOfParts, loadParts, shapeOfParts, type ShapeSource } from "./load-shape.ts";

const isOpen = ({ settings }: Scene, face: number) =>
  !["wall", "slip"].includes(boundaryAt(settings, face).type) || settings.domain.follow?.axis === axisNames[face >> 1];

/** A straight primitive is lengthened if it reaches both of a pair. */
export function asContainer(scene: Scene, domain: Domain, draft: Draft): Draft {
  const { shape, position, orientation } = draft;
  const halfSize = perAxis((own) => {
    const direction = toWorld(orientation, zero().with(own, 1) as Vec3);
    const axis = direction.findIndex((part) => Math.abs(part) > 1 - 1e-9);
    const isStraight = shape.type === "box" || (shape.type === "cylinder" && own === 0);
    if (!isStraight || axis < 0 || axis >= domain.dimensions) return shape.halfSize[own];
    const needed = Math.max(position[axis], domain.size[axis] - position[axis]);
    const margin = Math.max(2 * smallest(shape.halfSize), 4 * domain.cellSize);
    return isOpen(scene, 2 * axis) && isOpen(scene, 2 * axis + 1) && shape.halfSize[own] > needed - domain.cellSize / 2
      ? Math.max(shape.halfSize[own], needed + margin)
      : shape.halfSize[own];
  });
  return { ...draft, shape: { ...shape, halfSize, isHollow: true } };
}

/** Any other shape is put in its place first, so that the ends that lie on open faces can be drawn out. */
export async function sampledContainer(source: ShapeSource, body: BodySettings, path: KeyPath): Promise<Draft> {
  const { scene, domain } = source;
  const drawn = await loadParts(source, body.shape, [...path, "shape"], true);
  const [centre, turn] = [centreOfParts(drawn, domain.dimensions), orientationFrom(body.orientation)];
  const place = subtract(body.position ? toVec3(body.position) : centre, domain.origin);
  const margin = Math.max(smallest(domain.size.slice(0, domain.dimensions)) / 2, 4 * domain.cellSize);
  const parts = drawn.map((part) => {
    let { solid } = moved(part, (point) => add(toWorld(turn, subtract(point, centre)), place));
    for (let face = 0; face < 2 * domain.dimensions; face++) {
      const [axis, side] = [face >> 1, face % 2 ? 1 : -1];
      const reaches = (point: Vec3) => side * (point[axis] - (face % 2) * domain.size[axis]) > -domain.cellSize / 2;
      if (isOpen(scene, face))
        solid = lengthened(solid, domain.dimensions, reaches, zero().with(axis, side * margin) as Vec3);
    }
    return { ...part, solid };
  });
  const shape = shapeOfParts(source, parts, true);
  return {
    ...draftFrom(scene, { ...body, orientation: undefined }, path, shape),
    position: shape.form?.centre ?? place,
  };
}
