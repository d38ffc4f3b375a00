import type { Clock, PassName } from "../plan/passes.ts";
import type { Plan } from "../plan/plan.ts";
import type { State } from "../plan/state.ts";
import { advanceBodies } from "./bodies/advance-bodies.ts";
import { feedBodies } from "./bodies/feed-bodies.ts";
import { loadBodies } from "./bodies/load-bodies.ts";
import { startEnclosedFlow } from "./bodies/start-enclosed-flow.ts";
import { binBodies } from "./contact/bin-bodies.ts";
import { clearBins } from "./contact/clear-bins.ts";
import { freezeContacts } from "./contact/freeze-contacts.ts";
import { listNeighbours } from "./contact/list-neighbours.ts";
import { projectContacts } from "./contact/project-contacts.ts";
import { resolveContacts } from "./contact/resolve-contacts.ts";
import { interpolateVelocity } from "./coupling/interpolate-velocity.ts";
import { spreadSprings } from "./coupling/spread-springs.ts";
import { balanceOutflow } from "./fluid/balance-outflow.ts";
import { gatherFaces } from "./fluid/gather-faces.ts";
import { holdMeanFlow } from "./fluid/hold-mean-flow.ts";
import { scatterFaces } from "./fluid/scatter-faces.ts";
import { startFlow } from "./fluid/start-flow.ts";
import { startMeanFlow } from "./fluid/start-mean-flow.ts";
import { startPopulations } from "./fluid/start-populations.ts";
import { streamAndCollide } from "./fluid/stream-and-collide.ts";
import { clearSolid } from "./measure/clear-solid.ts";
import { markSolid } from "./measure/mark-solid.ts";
import { sumStresslets } from "./measure/sum-stresslets.ts";
import { tallyFlow } from "./measure/tally-flow.ts";

/** The float64 twin of each kernel. */
export const twins: Record<PassName, (plan: Plan, state: State, clock: Clock) => void> = {
  advanceBodies,
  feedBodies,
  loadBodies,
  startEnclosedFlow,
  binBodies,
  clearBins,
  freezeContacts,
  listNeighbours,
  projectContacts,
  resolveContacts,
  interpolateVelocity,
  spreadSprings,
  balanceOutflow,
  gatherFaces,
  holdMeanFlow,
  scatterFaces,
  startFlow,
  startMeanFlow,
  startPopulations,
  streamAndCollide,
  clearSolid,
  markSolid,
  sumStresslets,
  tallyFlow,
};
