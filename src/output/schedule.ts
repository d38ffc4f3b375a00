import type { Plan } from "../plan/plan.ts";
import { stepAt } from "../plan/timing.ts";

/** The first step after a given one at which something is written. */
export type Cadence = (after: number) => number;

export interface Schedule {
  rows: Cadence;
  /** Absent if the scene wants no ParaView files. */
  fields?: Cadence;
}

const defaultRows = 100;
const defaultFrames = 10;

export function scheduleFor({ scene, units, steps }: Plan): Schedule {
  const { output, time } = scene.settings;
  const duration = time.end ?? steps * units.time;
  const every = (interval: number): Cadence => {
    if (interval <= units.time) return (after) => after + 1;
    return (after) => {
      let multiple = Math.floor((after * units.time) / interval);
      while (stepAt(multiple * interval, units.time) <= after) multiple++;
      return Math.min(steps, stepAt(multiple * interval, units.time));
    };
  };
  return {
    rows: every(output.every ?? duration / defaultRows),
    fields: output.fieldsEvery === 0 ? undefined : every(output.fieldsEvery ?? duration / defaultFrames),
  };
}
