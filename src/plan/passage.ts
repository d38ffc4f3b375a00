// Checks that what each inflow brings has a way out, between the container and the fixed bodies.
import { clearanceAt, Flood, type FloodSetting, type Region } from "../geometry/flood.ts";
import { groupedBy } from "../geometry/grouping.ts";
import { scaled } from "../geometry/shape.ts";
import { addScaled, axes, clamp, dot, largest, perAxis, scale, total, type Vec3 } from "../geometry/vector.ts";
import { brief, formatPath } from "../scene/errors.ts";
import { dependsOn } from "../scene/formula.ts";
import { refusal, type Scene } from "../scene/scene.ts";
import { boundaryAt, motionOf } from "../scene/schema.ts";
import { entryOf, type Draft } from "./draft.ts";
import { evaluateField, fieldFrom } from "./formulas.ts";
import { cellAt, centreOf, type Grid } from "./grid.ts";
import type { ShapeSource } from "./load-shape.ts";
import { openFaces, placeName, type OpenFace } from "./open-faces.ts";

/** Of the flows in and out together. The cells' steps leave the two ends of a balanced channel up to this far apart. */
const imbalanceAllowed = 0.05;
/** Of an inflow: what may run into a body or a closed pocket without a warning, and without a refusal. */
const lossAllowed = { warning: 0.02, refusal: 0.2 };
/** A search for gaps under a cell wide looks at this many points along each cell, and takes so many distances at most. */
const fineSearch = { pointsPerCell: 3, budget: 1e6 };
const mostSamples = 2000;
const instants = 23;

/** Whether a body keeps its place in the box throughout the run. */
export function standsStill(scene: Scene, body: Draft): boolean {
  const isCarried = scene.settings.domain.follow !== undefined && !body.shape.isHollow;
  return motionOf(scene.settings, entryOf(scene, body)) === "fixed" && !isCarried;
}

/** A cell of an inflow. It has no region if its centre lies in a solid. */
interface InflowCell {
  face: OpenFace;
  cell: Vec3;
  region?: Region;
}

/** Throws if some fluid is driven into a space that it cannot leave. Also warns of the container's capped ends. */
export function checkPassage(source: ShapeSource, bodies: Draft[], duration: number): void {
  const { scene, warn, hasFirstLayout } = source;
  const container = bodies.find(({ shape }) => shape.isHollow);
  const walls = bodies.filter((body) => body === container || standsStill(scene, body));
  if (!scene.settings.fluid || walls.length === 0) return;
  const capped = container?.cappedEnds ?? [];
  // A driven container may yet move into line, and a run that was begun must be able to end.
  const isLenient = hasFirstLayout || (container && !standsStill(scene, container));
  for (const { face, cause, isFatal } of new Passage(source, walls, duration).faults()) {
    const { path } = boundaryAt(scene.settings, face.number);
    if (isFatal && !isLenient) throw refusal(scene, path, [cause, ...capped].join(" "));
    warn(`${formatPath(path)}: ${cause}`);
  }
  for (const sentence of capped) warn(`${sentence} If it is meant to be open, bring it within a cell of such a face.`);
}

interface Fault {
  face: OpenFace;
  cause: string;
  isFatal: boolean;
}

/** All lengths here are in cells. */
class Passage {
  private readonly grid: Grid;
  private readonly walls: Draft[];
  private readonly container?: Draft;
  private readonly inflows: OpenFace[];
  private readonly outflows: OpenFace[];
  private readonly setting: FloodSetting;
  private readonly fields;

  constructor(
    private readonly source: ShapeSource,
    walls: Draft[],
    private readonly duration: number,
  ) {
    const { domain, scene } = source;
    const size = perAxis((axis) => Math.round(domain.size[axis] / domain.cellSize));
    this.grid = { ...domain, size, cellCount: size[0] * size[1] * size[2] };
    this.walls = walls.map((wall) => ({
      ...wall,
      shape: scaled(wall.shape, 1 / domain.cellSize),
      position: scale(wall.position, 1 / domain.cellSize),
    }));
    this.container = this.walls.find(({ shape }) => shape.isHollow);
    const faces = openFaces(source);
    this.fields = new Map(faces.map((face) => [face, fieldFrom(boundaryAt(scene.settings, face.number).velocity)]));
    this.inflows = faces.filter((face) => face.type === "inflow" && this.fields.get(face)?.[face.number >> 1] !== 0);
    this.outflows = faces.filter(({ type }) => type === "outflow");
    const isAcross = (axis: number) =>
      axis < domain.dimensions && this.inflows.every(({ number }) => number >> 1 !== axis);
    const exits = this.outflows.map(({ number }) => number);
    this.setting = { box: this.grid, solids: this.walls, exits, rowAxis: axes.find(isAcross) ?? 0, pointsPerCell: 1 };
  }

  *faults(): Generator<Fault> {
    const flood = new Flood(this.setting);
    const cells = this.inflows.flatMap((face) =>
      this.cellsOf(face).map((cell): InflowCell => ({ face, cell, region: flood.regionOf(cell) })),
    );
    for (const [face, own] of groupedBy(cells, ({ face }) => face)) yield* this.coverFaults(face, own);

    let sealed = this.sealedAmong(cells);
    if (sealed.length > 0) {
      const fine = new Flood({ ...this.setting, pointsPerCell: fineSearch.pointsPerCell });
      const again = cells.map((each) => ({
        ...each,
        region: each.region?.hasExit ? each.region : each.region && fine.regionOf(each.cell, fineSearch.budget),
      }));
      const stillSealed =
        fine.work < fineSearch.budget || again.every(({ region }) => region?.hasExit ?? true)
          ? this.sealedAmong(again)
          : sealed;
      if (stillSealed.length === 0) {
        const cause = `the fluid that enters at ${this.placeOf(sealed[0].cells)} can leave only through gaps of about a cell or less, which the grid does not resolve. Use smaller cells.`;
        yield { face: sealed[0].cells[0].face, cause, isFatal: false };
      }
      sealed = stillSealed;
    }
    for (const { cells: own, share } of sealed.slice(0, 3)) {
      const hasBothWays = new Set(own.map(({ face }) => face)).size > 1;
      const cause = `the fluid that enters at ${this.placeOf(own)} has no way out: ${this.reasonSealed(hasBothWays)}`;
      yield {
        face: own[0].face,
        cause,
        isFatal: share > lossAllowed.refusal || own.length > 3 ** (this.grid.dimensions - 1),
      };
    }
    if (sealed.length === 0) yield* this.outflowFaults();
  }

  /** The solver shuts an inflow outside the container, but not within a body. */
  private *coverFaults(face: OpenFace, cells: InflowCell[]): Generator<Fault> {
    const shut = cells.filter(({ region }) => !region);
    if (shut.length === 0) return;
    const open = this.flowsOf(cells.filter(({ region }) => region)).gross;
    const covered = this.flowsOf(shut, (cell) => Number(this.isInside(cell))).gross;
    if (open + covered === 0 && this.container && this.flowsOf(cells, () => 1).gross > 0) {
      const cause = `the inflow at ${face.name} reaches none of the inside of the container, ${formatPath(this.container.path)}, so no fluid can enter there. Bring an end of the container within a cell of that face, where the velocity is not zero.`;
      yield { face, cause, isFatal: true };
    } else if (covered > lossAllowed.warning * (open + covered)) {
      const { cell } = shut.find((each) => this.isInside(each.cell)) ?? shut[0];
      const body =
        this.walls.find((wall) => clearanceAt(this.grid, wall, centreOf(this.grid, cell)) <= 0) ?? this.walls[0];
      const cause = `${brief((100 * covered) / (open + covered), 2)}% of the inflow at ${face.name} runs into fixed bodies that cover it, such as ${formatPath(body.path)}, and has no way out but through their walls. Make its velocity zero there, or give the channel as a container.`;
      yield { face, cause, isFatal: open === 0 };
    }
  }

  private *outflowFaults(): Generator<Fault> {
    const { container } = this;
    for (const face of this.outflows) {
      if (!container || this.cellsOf(face).some((cell) => this.isInside(cell))) continue;
      const cause = `the container, ${formatPath(container.path)}, does not reach the outflow at ${face.name}, so nothing leaves there.`;
      yield { face, cause, isFatal: false };
    }
  }

  /** The inflows' cells in each region that has no exit and whose flows do not balance, with their share of all the flow. */
  private sealedAmong(cells: InflowCell[]): { cells: InflowCell[]; share: number }[] {
    const open = cells.filter(({ region }) => region);
    const closed = [...groupedBy(open, ({ region }) => region)].filter(([region]) => !region?.hasExit);
    if (closed.length === 0) return [];
    const whole = this.flowsOf(open).gross;
    return closed
      .map(([, own]) => ({ cells: own, ...this.flowsOf(own) }))
      .filter(({ net, gross }) => net > imbalanceAllowed * gross && net > lossAllowed.warning * whole)
      .map(({ cells: own, net }) => ({ cells: own, share: net / whole }))
      .sort((a, b) => b.share - a.share);
  }

  private reasonSealed(hasBothWays: boolean): string {
    const { container, outflows } = this;
    if (outflows.length === 0 || hasBothWays)
      return 'no outflow can be reached from there, and the flows in and out do not balance. Make a face that it reaches an "outflow".';
    const names = outflows.map(({ name }) => name).join(" or ");
    const bodies = this.walls.filter((wall) => wall !== container);
    const isBlocked = bodies.length > 0 && (!container || this.drainsWithoutBodies(container));
    if (!isBlocked && container)
      return `the container, ${formatPath(container.path)}, does not lead from there to the outflow at ${names}. Bring its end within a cell of that face.`;
    const listed = [...new Set(bodies.map(({ path }) => formatPath(path)))];
    const which =
      listed.length === 1
        ? `the fixed body ${listed[0]} blocks`
        : `fixed bodies, among ${listed.slice(0, 4).join(", ")}${listed.length > 4 ? " and others" : ""}, block`;
    return `${which} every path to the outflow at ${names}. Leave a gap of a few cells.`;
  }

  private drainsWithoutBodies(container: Draft): boolean {
    const flood = new Flood({ ...this.setting, solids: [container] });
    return this.inflows.every((face) => this.cellsOf(face).every((cell) => flood.regionOf(cell)?.hasExit ?? true));
  }

  /** The most that the flows through some cells come to at any time: with their signs, and without. */
  private flowsOf(
    cells: InflowCell[],
    weightOf = (cell: Vec3) => this.interiorShare(cell),
  ): { net: number; gross: number } {
    const { origin, cellSize } = this.source.domain;
    const count = Math.min(cells.length, mostSamples);
    // An irrational stride cannot fall into step with the rows of a face.
    const picks =
      count === cells.length
        ? cells
        : Array.from({ length: count }, (_, i) => cells[Math.floor(cells.length * ((i * Math.SQRT2) % 1))]);
    const samples = picks.map(({ face, cell }) => ({
      face,
      field: this.fields.get(face) ?? fieldFrom(),
      point: addScaled(origin, addScaled(centreOf(this.grid, cell), face.normal, 0.5), cellSize),
      weight: (weightOf(cell) * cells.length) / count,
    }));
    const isSteady = [...this.fields.values()].flat().every((formula) => !dependsOn(formula, "t"));
    const times = isSteady
      ? [0]
      : Array.from({ length: instants }, (_, i) => this.duration * (i / (instants - 1)) ** 1.5);
    const flows = times.map((time) =>
      samples.map(
        ({ face, field, point, weight }) => weight * dot(evaluateField(field, point, time), face.normal) || 0,
      ),
    );
    return {
      net: largest(flows.map((each) => Math.abs(total(each)))),
      gross: largest(flows.map((each) => total(each.map(Math.abs)))),
    };
  }

  private interiorShare(cell: Vec3): number {
    return this.container ? clamp(0.5 + clearanceAt(this.grid, this.container, centreOf(this.grid, cell)), 0, 1) : 1;
  }

  private isInside(cell: Vec3): boolean {
    return this.interiorShare(cell) > 0.5;
  }

  private cellsOf({ number }: OpenFace): Vec3[] {
    const axis = number >> 1;
    const sheet = { ...this.grid, size: this.grid.size.with(axis, 1) as Vec3 };
    const level = (number % 2) * (this.grid.size[axis] - 1);
    return Array.from(
      { length: this.grid.cellCount / this.grid.size[axis] },
      (_, i) => cellAt(sheet, i).with(axis, level) as Vec3,
    );
  }

  /** The middle of those cells that lie on the first one's face. */
  private placeOf(cells: InflowCell[]): string {
    const { face } = cells[0];
    const own = cells.filter((each) => each.face === face).map(({ cell }) => centreOf(this.grid, cell));
    const middle = perAxis((axis) => total(own.map((centre) => centre[axis])) / own.length + face.normal[axis] / 2);
    return placeName(this.source.domain, scale(middle, this.source.domain.cellSize));
  }
}
