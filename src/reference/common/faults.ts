import type { Vec3 } from "../../geometry/vector.ts";
import { length } from "../../geometry/vector.ts";
import type { Clock } from "../../plan/passes.ts";
import { faultWord, type Fault, type Numbers, type State } from "../../plan/state.ts";

/** A fault's two words hold the first step at which it happened, and the lowest place within that step. */
export function keepEarliest(words: Numbers, word: number, step: number, place: number): void {
  if (words[word] < step) return;
  words[word] = step;
  words[word + 1] = Math.min(words[word + 1], place);
}

export function reportFault({ status }: State, { step }: Clock, fault: Fault, place: number): void {
  keepEarliest(status, faultWord(fault), step, place);
}

export const exceeds = (v: Vec3, bound: number): boolean => !(length(v) <= bound);
