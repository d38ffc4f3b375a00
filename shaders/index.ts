import type { PassName } from "../src/plan/passes.ts";
import type { Plan } from "../src/plan/plan.ts";
import type { System } from "../src/plan/systems.ts";
import { advanceBodies } from "./bodies/advance-bodies.ts";
import { correctBodies } from "./bodies/correct-bodies.ts";
import { driveBodies } from "./bodies/drive-bodies.ts";
import { feedBodies } from "./bodies/feed-bodies.ts";
import { loadBodies } from "./bodies/load-bodies.ts";
import { markExterior } from "./bodies/mark-exterior.ts";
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
import type { Kernel } from "./kernel.ts";
import { averageFlow } from "./measure/average-flow.ts";
import { averageLoads } from "./measure/average-loads.ts";
import { clearSolid } from "./measure/clear-solid.ts";
import { markSolid } from "./measure/mark-solid.ts";
import { sumPatches } from "./measure/sum-patches.ts";
import { tallyFlow } from "./measure/tally-flow.ts";
import { steerPlanes } from "./planes/steer-planes.ts";
import { weighPlanes } from "./planes/weigh-planes.ts";
import { applyOperator } from "./poisson/apply-operator.ts";
import { beginSolve } from "./poisson/begin-solve.ts";
import { coarsenLevel } from "./poisson/coarsen-level.ts";
import { descendAlong } from "./poisson/descend-along.ts";
import { prolongCorrection } from "./poisson/prolong-correction.ts";
import { restrictResidual } from "./poisson/restrict-residual.ts";
import { settleSums } from "./poisson/settle-sums.ts";
import { smoothLevel } from "./poisson/smooth-level.ts";
import { surveySystem } from "./poisson/survey-system.ts";
import { adoptPressure } from "./projection/adopt-pressure.ts";
import { balanceMomentum } from "./projection/balance-momentum.ts";
import { correctVelocity } from "./projection/correct-velocity.ts";
import { fillGhosts } from "./projection/fill-ghosts.ts";
import { gatherForces } from "./projection/gather-forces.ts";
import { loadFaces } from "./projection/load-faces.ts";
import { predictVelocity } from "./projection/predict-velocity.ts";
import { projectVelocity } from "./projection/project-velocity.ts";
import { publishFlow } from "./projection/publish-flow.ts";
import { staggerFlow } from "./projection/stagger-flow.ts";
import { steerMeanFlow } from "./projection/steer-mean-flow.ts";
import { takeAcceleration } from "./projection/take-acceleration.ts";
import { takeDivergence } from "./projection/take-divergence.ts";
import { takeEddyViscosity } from "./projection/take-eddy-viscosity.ts";
import { weighBodies } from "./projection/weigh-bodies.ts";
import { claimCells } from "./scalar/claim-cells.ts";
import { clearClaims } from "./scalar/clear-claims.ts";
import { cutCells } from "./scalar/cut-cells.ts";
import { measureScalarFlow } from "./scalar/measure-scalar-flow.ts";
import { publishScalar } from "./scalar/publish-scalar.ts";
import { advanceNodes } from "./structures/advance-nodes.ts";
import { bendLinks } from "./structures/bend-links.ts";
import { kickNodes } from "./structures/kick-nodes.ts";
import { binFacets, clearFacetBins, listTouches } from "./structures/list-touches.ts";
import { passReactions } from "./structures/pass-reactions.ts";
import { pressTouches } from "./structures/press-touches.ts";
import { solveChains } from "./structures/solve-chains.ts";
import { strainElements } from "./structures/strain-elements.ts";
import { sampleTethers, spreadTethers } from "./structures/tethers.ts";
import { carryPolymer } from "./transport/carry-polymer.ts";
import { carryScalar } from "./transport/carry-scalar.ts";
import { gatherScalar } from "./transport/gather-scalar.ts";
import { gaugeCells } from "./transport/gauge-cells.ts";
import { measureFaces } from "./transport/measure-faces.ts";
import { pushFluid } from "./transport/push-fluid.ts";
import { sizeCells } from "./transport/size-cells.ts";
import { startPolymer } from "./transport/start-polymer.ts";
import { startScalar } from "./transport/start-scalar.ts";
import { stretchPolymer } from "./transport/stretch-polymer.ts";
import { tallyFields } from "./transport/tally-fields.ts";
import { warmBodies } from "./transport/warm-bodies.ts";
import { followBody } from "./window/follow-body.ts";
import { shiftBodies } from "./window/shift-bodies.ts";
import { shiftFields } from "./window/shift-fields.ts";
import { shiftPopulations } from "./window/shift-populations.ts";
import { shiftStaggered } from "./window/shift-staggered.ts";

export const kernels: Record<PassName, (plan: Plan, system: System, isFinest: boolean) => Kernel> = {
  advanceBodies,
  correctBodies,
  driveBodies,
  feedBodies,
  loadBodies,
  markExterior,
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
  steerPlanes,
  weighPlanes,
  clearSolid,
  averageFlow,
  averageLoads,
  markSolid,
  sumPatches,
  tallyFlow,
  applyOperator,
  beginSolve,
  coarsenLevel,
  descendAlong,
  prolongCorrection,
  restrictResidual,
  settleSums,
  smoothLevel,
  surveySystem,
  adoptPressure,
  balanceMomentum,
  correctVelocity,
  fillGhosts,
  gatherForces,
  loadFaces,
  predictVelocity,
  projectVelocity,
  publishFlow,
  staggerFlow,
  steerMeanFlow,
  takeAcceleration,
  takeDivergence,
  takeEddyViscosity,
  weighBodies,
  claimCells,
  clearClaims,
  cutCells,
  measureScalarFlow,
  publishScalar,
  followBody,
  shiftBodies,
  shiftPopulations,
  shiftStaggered,
  advanceNodes,
  bendLinks,
  binFacets,
  clearFacetBins,
  kickNodes,
  listTouches,
  passReactions,
  pressTouches,
  sampleTethers,
  solveChains,
  spreadTethers,
  strainElements,
  carryPolymer,
  carryScalar,
  gatherScalar,
  gaugeCells,
  measureFaces,
  pushFluid,
  sizeCells,
  startPolymer,
  startScalar,
  stretchPolymer,
  tallyFields,
  warmBodies,
  shiftFields,
};
