// Where every body starts, in the scene's units, measured from the domain's low corner.
import { boxVolume, wrapped } from "../geometry/box.ts";
import { inClusters } from "../geometry/clusters.ts";
import { pack, type Loose } from "../geometry/packing.ts";
import { toWorld } from "../geometry/quaternion.ts";
import { shapeFrom, volumeOf } from "../geometry/shape.ts";
import { add, perAxis, smallest, subtract, total, toVec3, zero, type Vec3 } from "../geometry/vector.ts";
import { limits } from "../scene/limits.ts";
import { refusal, type Scene } from "../scene/scene.ts";
import { boundaryAt } from "../scene/schema.ts";
import { draftFrom, type Draft, type PlacedBody, type ReadFile } from "./draft.ts";
import { carriedBy } from "./formulas.ts";
import type { Domain } from "./grid.ts";
import { RandomGroup } from "./random-group.ts";
import { initialVelocity } from "./shear.ts";
import { readGroup } from "./table-group.ts";

export async function placeBodies(scene: Scene, domain: Domain, readFile: ReadFile): Promise<PlacedBody[]> {
  const { bodies, particles } = scene.settings;
  const listed = bodies.map((body, i): Draft => {
    const position = subtract(toVec3(body.position), domain.origin);
    const draft = { ...draftFrom(scene, body, ["bodies", i], shapeFrom(body.shape, domain.dimensions)), position };
    return body.container ? asContainer(scene, domain, draft) : draft;
  });
  const container = listed.find(({ shape }) => shape.isHollow);
  const groups: Draft[][] = [];
  let loose: Loose[] = [];
  for (const [i, { file, shape, feedRate }] of particles.entries()) {
    if (file !== undefined) groups.push(await readGroup(scene, domain, i, file, readFile));
    else if (shape && feedRate) groups.push(new RandomGroup(scene, domain, i, shape, container).fed(feedRate));
    else if (shape) {
      const packed = new RandomGroup(scene, domain, i, shape, container).packed();
      groups.push(packed.map(({ solid }) => solid));
      loose = loose.concat(packed);
    }
    if (total(groups.map((group) => group.length)) > limits.bodies)
      throw refusal(scene, ["particles", i], `a scene may have at most ${limits.bodies} bodies.`);
  }

  const unplaced = new Set(loose.map(({ solid }) => solid));
  const obstacles = listed
    .concat(...groups)
    .filter((draft) => !unplaced.has(draft) && !draft.feed && draft !== container);
  const filled =
    total([...obstacles.filter(({ isFree }) => isFree), ...unplaced].map(({ shape }) => volumeOf(shape))) /
    boxVolume(domain);
  if ((loose.length > 1 && filled > 0.92) || !pack(domain, obstacles, loose)) {
    const cause = `${loose.length} particles jam before they stop overlapping. Ask for fewer, or give them more room.`;
    throw refusal(scene, ["particles", particles.findLastIndex(({ file, feedRate }) => !file && !feedRate)], cause);
  }
  // Particles near in space get numbers near each other, and so lie together in memory.
  const ordered = groups.map((group) =>
    unplaced.has(group[0]) ? inClusters(group, 4, ({ position }) => position) : group,
  );
  return startMoving(scene, domain, listed.concat(...ordered));
}

/** A pipe or duct that reaches both of a pair of open faces goes on beyond them, and so has no ends in the box. */
function asContainer(scene: Scene, domain: Domain, draft: Draft): Draft {
  const { shape, position, orientation } = draft;
  const halfSize = perAxis((own) => {
    const direction = toWorld(orientation, zero().with(own, 1) as Vec3);
    const axis = direction.findIndex((part) => Math.abs(part) > 1 - 1e-9);
    const isStraight = shape.type === "box" || (shape.type === "cylinder" && own === 0);
    if (!isStraight || axis < 0 || axis >= domain.dimensions) return shape.halfSize[own];
    const isOpen = [0, 1].every((side) => !["wall", "slip"].includes(boundaryAt(scene.settings, 2 * axis + side).type));
    const needed = Math.max(position[axis], domain.size[axis] - position[axis]);
    const margin = Math.max(2 * smallest(shape.halfSize), 4 * domain.cellSize);
    return isOpen && shape.halfSize[own] > needed - domain.cellSize / 2
      ? Math.max(shape.halfSize[own], needed + margin)
      : shape.halfSize[own];
  });
  return { ...draft, shape: { ...shape, halfSize, isHollow: true } };
}

/** A free body given no motion takes the fluid's. */
function startMoving(scene: Scene, domain: Domain, drafts: Draft[]): PlacedBody[] {
  const field = initialVelocity(scene.settings, domain);
  return drafts.map((draft) => {
    if (!draft.isFree) return { ...draft, velocity: zero(), spin: zero() };
    const centre = add(wrapped(domain, draft.position), domain.origin);
    const ambient = carriedBy(field, centre, domain.cellSize / 2, domain.dimensions);
    return { ...draft, velocity: draft.velocity ?? ambient.velocity, spin: draft.spin ?? ambient.spin };
  });
}
