import type { Sink } from "../../output/results.ts";

/** Result files as blobs, which a browser may keep on disk. */
export class MemorySink implements Sink {
  private readonly pieces = new Map<string, Blob[]>();

  constructor(private readonly onText: (file: string, text: string) => void) {}

  async write(file: string, pieces: (string | Uint8Array)[]): Promise<void> {
    this.pieces.set(file, [new Blob(pieces as BlobPart[])]);
    if (file.endsWith(".csv")) this.onText(file, pieces.join(""));
  }

  async append(file: string, text: string): Promise<void> {
    this.pieces.get(file)?.push(new Blob([text]));
    this.onText(file, text);
  }

  /** Each ends at the end of a line. */
  piecesOf(file: string): Blob[] {
    return [...(this.pieces.get(file) ?? [])];
  }

  files(): Map<string, Blob> {
    return new Map([...this.pieces].map(([file, pieces]) => [file, new Blob(pieces)]));
  }
}
