import { BaseSequencer } from "vitest/node";

const isLong = ({ moduleId }) => /(conformance|page|structures)\.test\.js$/.test(moduleId);

/** A long file that starts last would leave the other workers idle. */
export class LongestFirst extends BaseSequencer {
  async sort(files) {
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a));
  }
}
