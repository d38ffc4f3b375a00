import { boxVolume, type Box } from "./box.ts";
import { clamp, modulo, perAxis, type Vec3 } from "./vector.ts";

/** Finds the balls near a point. A ball enters every bin that it touches, so sizes may differ widely. */
export class ProximityIndex {
  private readonly bins: Vec3;
  private readonly heads: Int32Array;
  private readonly owners: number[] = [];
  private readonly links: number[] = [];
  private readonly lastSeenBy: Int32Array;
  private searches = 0;

  constructor(
    private readonly box: Box,
    radii: readonly number[],
  ) {
    const median = Float64Array.from(radii).sort()[radii.length >> 1] ?? 0;
    const width = Math.max(3 * median, (boxVolume(box) / (2 * radii.length + 1)) ** (1 / box.dimensions));
    this.bins = perAxis((axis) => (axis < box.dimensions ? Math.max(1, Math.floor(box.size[axis] / width)) : 1));
    this.heads = new Int32Array(this.bins[0] * this.bins[1] * this.bins[2]).fill(-1);
    this.lastSeenBy = new Int32Array(radii.length);
  }

  add(id: number, centre: Vec3, radius: number): void {
    this.someBin(centre, radius, (bin) => {
      this.links.push(this.heads[bin]);
      this.heads[bin] = this.owners.push(id) - 1;
      return false;
    });
  }

  /** Offers each ball that may reach within `radius` of `centre` once, until `accept` takes one. */
  some(centre: Vec3, radius: number, accept: (id: number) => boolean): boolean {
    const search = ++this.searches;
    return this.someBin(centre, radius, (bin) => {
      for (let entry = this.heads[bin]; entry >= 0; entry = this.links[entry]) {
        const id = this.owners[entry];
        if (this.lastSeenBy[id] === search) continue;
        this.lastSeenBy[id] = search;
        if (accept(id)) return true;
      }
      return false;
    });
  }

  private someBin(centre: Vec3, radius: number, accept: (bin: number) => boolean): boolean {
    const { bins } = this;
    const low = perAxis((axis) => this.binAlong(axis, centre[axis] - radius));
    const high = perAxis((axis) => Math.min(this.binAlong(axis, centre[axis] + radius), low[axis] + bins[axis] - 1));
    for (let z = low[2]; z <= high[2]; z++) {
      for (let y = low[1]; y <= high[1]; y++) {
        const row = bins[0] * (modulo(y, bins[1]) + bins[1] * modulo(z, bins[2]));
        for (let x = low[0]; x <= high[0]; x++) if (accept(row + modulo(x, bins[0]))) return true;
      }
    }
    return false;
  }

  private binAlong(axis: number, coordinate: number): number {
    const bin = Math.floor((coordinate / this.box.size[axis]) * this.bins[axis]);
    return this.box.periodic[axis] ? bin : clamp(bin, 0, this.bins[axis] - 1);
  }
}
