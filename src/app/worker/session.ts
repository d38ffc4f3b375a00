// One loaded scene: its run, its results and its view.
import { clamp } from "../../geometry/vector.ts";
import type { Executor } from "../../gpu/executor-types.ts";
import { layoutOf, projectionOf, underPixel } from "../../output/picture/camera.ts";
import { paint } from "../../output/picture/paint.ts";
import { sight, sightOfSlice, visibleSolids } from "../../output/picture/rays.ts";
import { kindsOf, showsSlice, sliceOf, type View } from "../../output/picture/view.ts";
import { Recording } from "../../output/recording.ts";
import type { Plan } from "../../plan/plan.ts";
import { startRun, type Run } from "../../simulation/simulation.ts";
import type { Frame, Notice } from "../messages.ts";
import { browserPlatform } from "../platform.ts";
import { gpuView, type Drawer } from "./gpu-view.ts";
import { MemorySink } from "./memory-sink.ts";

/** In seconds. */
const [shortestTurn, longestTurn] = [0.03, 0.6];
/** The reference takes about a second a step at this size. */
const referenceMemory = 2e8;

export class Session {
  isRunning = false;
  private recording!: Recording;
  private readonly sink = new MemorySink((file, text) => this.forward(file, text));
  private selected = -1;
  private stepsPerTurn = 1;
  private wallSeconds = 0;
  private drawSeconds = 0;

  static async open(plan: Plan, tell: (notice: Notice) => void): Promise<Session> {
    let executor: Executor | undefined;
    for await (const found of browserPlatform.adapters()) executor = found;
    const adapters = async function* () {
      if (executor) yield executor;
    };
    const run = await startRun(
      plan,
      { ...browserPlatform, adapters, memory: executor ? browserPlatform.memory : referenceMemory },
      {},
    );
    const drawOnHost: Drawer = async (view) => {
      const { pixels, width, height, scales } = await paint(plan, run.backend, view);
      return { picture: await createImageBitmap(new ImageData(pixels, width, height)), view, scales };
    };
    const session = new Session(run, executor ? gpuView(run, executor as Required<Executor>) : drawOnHost, tell);
    const { overview, adapter } = run.simulation;
    tell({
      type: "loaded",
      overview: { ...overview, warnings: executor ? overview.warnings : plan.warnings },
      layout: layoutOf(plan),
      adapter,
    });
    session.recording = await Recording.begin(run, session.sink, (message) => tell({ type: "warning", message }));
    return session;
  }

  private constructor(
    private readonly run: Run,
    private readonly drawer: Drawer,
    private readonly tell: (notice: Notice) => void,
  ) {}

  /** A short turn of steps, after which the page's requests get theirs. */
  async takeTurn(steps = this.stepsPerTurn): Promise<void> {
    const { simulation } = this.run;
    const [before, started] = [simulation.seconds, performance.now()];
    await this.recording.advance(steps);
    // Where drawing is slow, turns lengthen so that the solver keeps most of the time.
    const wanted = clamp(2 * this.drawSeconds, shortestTurn, longestTurn);
    this.stepsPerTurn = clamp(Math.round((steps * wanted) / (simulation.seconds - before || 1)), 1, 2 * steps);
    this.wallSeconds += (performance.now() - started) / 1000;
  }

  report(): void {
    const [{ step, time, seconds }, { isOver, error }] = [this.run.simulation, this.recording];
    this.isRunning &&= !isOver;
    const phase = error ? "stopped" : isOver ? "finished" : this.isRunning ? "running" : "paused";
    this.tell({
      type: "status",
      status: { phase, step, time, seconds, wallSeconds: this.wallSeconds, error: error?.message },
    });
  }

  async draw(view: View): Promise<Frame> {
    const started = performance.now();
    const frame = await this.drawer(view);
    this.drawSeconds = (performance.now() - started) / 1000;
    if (this.isRunning) this.wallSeconds += this.drawSeconds;
    return frame;
  }

  /** The body that shows at a pixel, or -1. */
  async bodyAt(view: View, x: number, y: number): Promise<number> {
    const { plan, backend } = this.run;
    const projection = projectionOf(layoutOf(plan), view.camera, view.width, view.height);
    const [point, motions] = [underPixel(projection, x, y), await backend.read("motions")];
    const slice = showsSlice(plan, view)
      ? sightOfSlice(plan, sliceOf(plan, view), point, projection.toward, motions)
      : undefined;
    let nearest = { id: -1, depth: slice?.depth ?? -Infinity };
    for (const solid of visibleSolids(plan, view, projection, motions)) {
      const hit = sight(plan, solid, point, projection.toward);
      if (hit && hit.depth >= nearest.depth) nearest = { id: solid.id, depth: hit.depth };
    }
    return nearest.id;
  }

  async select(id: number): Promise<void> {
    const { kinds, names } = kindsOf(this.run.plan);
    this.selected = -1;
    const isBody = id in kinds;
    this.tell({ type: "selected", id: isBody ? id : -1, kind: isBody ? names[kinds[id]] : "" });
    if (!isBody) return;
    // Rows may arrive while the earlier ones are read.
    for (let read = 0, pieces; read < (pieces = this.sink.piecesOf("bodies.csv")).length; read = pieces.length) {
      for (const piece of pieces.slice(read)) this.forwardRowsOf(id, await piece.text());
    }
    this.selected = id;
  }

  async files(): Promise<Map<string, Blob>> {
    await this.recording.conclude();
    return this.sink.files();
  }

  dispose(): Promise<void> {
    return this.run.simulation.dispose();
  }

  private forward(file: string, text: string): void {
    if (file === "series.csv") this.tell({ type: "rows", plot: "series", text });
    if (file === "bodies.csv" && this.selected >= 0) this.forwardRowsOf(this.selected, text);
  }

  private forwardRowsOf(id: number, text: string): void {
    const rows = text.match(new RegExp(`^[^,\\n]*,(id|${id}),.*\\n`, "gm"));
    if (rows) this.tell({ type: "rows", plot: "body", text: rows.join("") });
  }
}
