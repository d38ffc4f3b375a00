import { scale } from "../geometry/vector.ts";
import type { Plan } from "../plan/plan.ts";
import type { Fields, Snapshot } from "../simulation/snapshot.ts";
import { bodiesTable, probesTable, seriesTable } from "./csv.ts";
import { bodiesFile, collectionFile, fieldsFile } from "./vtk.ts";

/** Where result files go: a folder, or a page's memory. */
export interface Sink {
  write(file: string, pieces: (string | Uint8Array)[]): Promise<void>;
  append(file: string, text: string): Promise<void>;
}

const tables = [bodiesTable, seriesTable, probesTable];

/** Every path that a run may write, so that replacing results touches nothing else. */
export const resultPaths =
  /^(summary\.json|(bodies|series|probes)\.csv|(fields|bodies)\.pvd|fields\/\d+\.vti|bodies\/\d+\.vtp)$/;

/** The CSV and ParaView files of one run. */
export class Results {
  private readonly frames: Record<string, { time: number; file: string }[]> = { fields: [], bodies: [] };

  constructor(
    private readonly plan: Plan,
    private readonly sink: Sink,
  ) {}

  async begin(): Promise<void> {
    for (const { file, header } of tables) await this.sink.write(file, [header]);
  }

  async addRows(snapshot: Snapshot): Promise<void> {
    for (const { file, rows } of tables) await this.sink.append(file, rows(snapshot));
  }

  async addFrame(snapshot: Snapshot, fields: Fields): Promise<void> {
    const { grid, units, bodies } = this.plan;
    await this.collect("fields", "vti", snapshot, fieldsFile(fields, grid.dimensions));
    const box = { ...grid, size: scale(grid.size, units.length) };
    if (bodies.length > 0)
      await this.collect("bodies", "vtp", snapshot, bodiesFile(snapshot.bodies, box, units.origin));
  }

  private async collect(name: string, extension: string, { step, time }: Snapshot, pieces: (string | Uint8Array)[]) {
    const file = `${name}/${String(step).padStart(8, "0")}.${extension}`;
    await this.sink.write(file, pieces);
    this.frames[name].push({ time, file });
    await this.sink.write(`${name}.pvd`, [collectionFile(this.frames[name])]);
  }
}
