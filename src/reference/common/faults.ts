import { length, type Vec3 } from "../../geometry/vector.ts";
import type { Clock } from "../../plan/passes.ts";
import { faultWord, type Fault, type State } from "../../plan/state.ts";

export function reportFault({ status }: State, { step }: Clock, fault: Fault, place: number): void {
  const word = faultWord(fault);
  if (status[word] < step) return;
  status[word] = step;
  status[word + 1] = Math.min(status[word + 1], place);
}

export const exceeds = (v: Vec3, bound: number): boolean => !(length(v) <= bound);
