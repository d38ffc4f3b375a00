// What makes the solver fast and large must not change its answers. Speeds themselves belong to `turbid bench`.
import { expect, test } from "vitest";
import { scheduleFor } from "../src/output/schedule.ts";
import { historyOf, planOf, simulationOf } from "./support/backends.js";
import { workspace } from "./support/command.js";
import { largestOf } from "./support/compare.js";
import { conformanceScenes, latticeScene, sphere } from "./support/scenes.js";

const inHalf = (scene) => ({ ...scene, fluid: { ...scene.fluid, storage: "f16" } });
const wetScenes = Object.entries(conformanceScenes).filter(
  ([, { fluid, domain }]) => fluid && !fluid.solver && domain.size.some((cells) => cells % 2 === 0),
);

test.each(wetScenes)("f16 follows f32 within 1%%, in less memory: %s", async (_, scene) => {
  const runs = [];
  for (const stored of [scene, inHalf(scene)]) {
    const simulation = await simulationOf(stored);
    await simulation.advance(61);
    runs.push({ bytes: simulation.overview.bytes, ...(await simulation.snapshot({ fields: true })).fields });
  }
  const [single, half] = runs;
  const error = largestOf(single.velocity.map((value, i) => half.velocity[i] - value)) / largestOf(single.velocity);
  expect(error).toBeGreaterThan(1e-5);
  expect(error).toBeLessThan(0.01);
  expect(single.bytes - half.bytes).toBe(single.pressure.length * (scene.domain.size.length === 3 ? 38 : 18));
});

test.each([
  [[8, 8], { velocity: [1e-4, 0] }, "too slowly for f16"],
  [[9, 9], { velocity: [0.05, 0] }, "This run uses f32"],
])("f16 on %j with %j warns", async (size, fluid, warning) => {
  expect((await planOf(inHalf(latticeScene(size, { fluid })))).warnings).toEqual([expect.stringContaining(warning)]);
});

test("how often a run is sampled does not change it", async () => {
  const scene = conformanceScenes["discs fed in at an inflow"];
  expect((await historyOf(scene, 40, 3)).at(-1)).toEqual((await historyOf(scene, 1, 120)).at(-1));
});

test("by default a run of 100,000 bodies writes about a gigabyte at most", async () => {
  const small = await planOf(latticeScene([16, 16, 16], { bodies: [sphere(6, [8, 8, 8], { density: 1 })] }));
  const { bodies, series, frames, startsWithFrame } = scheduleFor({
    ...small,
    bodies: Array(1e5),
    grid: { cellCount: 336 ** 3 },
  });
  expect([series(0), bodies(0), frames(0), startsWithFrame]).toEqual([2, 100, 200, false]);
});

test("bodiesEvery sets the rows of bodies alone", async () => {
  const scene = latticeScene([16, 16], {
    bodies: [sphere(6, [8, 8], { density: 1 })],
    time: { steps: 10 },
    output: { every: 2, bodiesEvery: 7 },
  });
  const here = workspace({ "scene.json": scene });
  await here.turbid("run", "scene.json", "--out", "out");
  expect(["series", "bodies"].map((name) => here.rows(`out/${name}.csv`).map(({ time }) => time))).toEqual([
    [0, 2, 4, 6, 8, 10],
    [0, 7, 10],
  ]);
});

test("the benchmark reports its cases against their baselines and a peer", async () => {
  const here = workspace();
  const flags = ["--size", "24", "--rounds", "1", "--only", "fraction 0.2", "--peer", "echo 7 runs: 2.5 MLUPS in 3 s"];
  const { status, stdout } = await here.turbid("bench", ...flags, "--json");
  expect(status).toBe(0);
  const { adapter, peerMlups, cases } = JSON.parse(stdout);
  const [empty, suspension] = cases;
  expect(peerMlups).toBe(2.5);
  expect(empty).toMatchObject({
    name: "empty 3D",
    dispatchesPerStep: 1,
    shareOfPeer: empty.mlups / 2.5,
    bytesMovedPerCell: expect.closeTo(152, 1),
  });
  expect(suspension).toMatchObject({ bodies: 10, shareOfBaseline: suspension.mlups / empty.mlups });
  expect(Object.keys(suspension.passMilliseconds)).toContain("spreadSprings");
  expect(here.text("results/bench/bench.svg")).toContain(adapter);
});
