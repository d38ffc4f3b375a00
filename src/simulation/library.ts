// What the package exports in Node and in a browser alike, apart from `createSimulation`.
export type { Overview } from "../plan/overview.ts";
export { SceneError, type Problem } from "../scene/errors.ts";
export { parseScene, type ParseOptions, type Scene } from "../scene/scene.ts";
export type { SceneInput } from "../scene/schema.ts";
export { AdapterError } from "./choose-backend.ts";
export { DivergenceError } from "./health.ts";
export type { AdvanceOptions, Simulation, SimulationOptions } from "./simulation.ts";
export type { BodySnapshot, ElasticSnapshot, Fields, Rheology, Snapshot } from "./snapshot.ts";

export { CheckpointError } from "./checkpoint/blocks.ts";
