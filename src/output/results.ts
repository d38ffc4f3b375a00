import type { Plan } from "../plan/plan.ts";
import type { Snapshot } from "../simulation/snapshot.ts";
import { bodiesTable, tablesFor, type Table } from "./csv.ts";
import { bodiesFile, collectionFile, fieldsFile } from "./vtk.ts";

/** Where result files go: a folder, or a page's memory. */
export interface Sink {
  write(file: string, pieces: (string | Uint8Array)[]): Promise<void>;
  append(file: string, text: string): Promise<void>;
}

export interface Due {
  series: boolean;
  bodies: boolean;
  frame: boolean;
}

/** Between writes the solver gets its next batch, so each must be short. */
const bodiesAtOnce = 2000;

/** Every path that a run may write, so that replacing results touches nothing else. */
export const resultPaths =
  /^(summary\.json|report\.html|(bodies|series|probes|walls|profiles)\.csv|(fields|bodies)\.pvd|fields\/\d+\.vti|bodies\/\d+\.vtp)$/;

/** The CSV and ParaView files of one run. */
export class Results {
  private readonly frames: Record<string, { time: number; file: string }[]> = { fields: [], bodies: [] };
  private tables: Table[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly sink: Sink,
  ) {}

  async add(snapshot: Snapshot, due: Due): Promise<void> {
    const ofBodies = bodiesTable(this.plan);
    if (this.tables.length === 0) {
      this.tables = tablesFor(this.plan, snapshot);
      for (const { file, header } of [ofBodies, ...this.tables]) await this.sink.write(file, [header]);
    }
    for (const table of this.tables) {
      if (due.series) await this.sink.append(table.file, table.rows(snapshot));
    }
    for (let first = 0; due.bodies && first < snapshot.bodies.length; first += bodiesAtOnce) {
      const bodies = snapshot.bodies.slice(first, first + bodiesAtOnce);
      await this.sink.append(ofBodies.file, ofBodies.rows({ ...snapshot, bodies }));
    }
    if (due.frame) await this.addFrame(snapshot);
  }

  private async addFrame(snapshot: Snapshot): Promise<void> {
    const { grid, bodies } = this.plan;
    if (snapshot.fields) await this.collect("fields", "vti", snapshot, fieldsFile(snapshot.fields, grid.dimensions));
    if (bodies.length > 0) await this.collect("bodies", "vtp", snapshot, bodiesFile(snapshot.bodies, this.plan));
  }

  private async collect(name: string, extension: string, { step, time }: Snapshot, pieces: (string | Uint8Array)[]) {
    const file = `${name}/${String(step).padStart(8, "0")}.${extension}`;
    await this.sink.write(file, pieces);
    this.frames[name].push({ time, file });
    await this.sink.write(`${name}.pvd`, [collectionFile(this.frames[name])]);
  }
}
