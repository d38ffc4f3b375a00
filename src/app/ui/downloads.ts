import { Zip, ZipPassThrough } from "fflate";
import { save } from "./dom.ts";

/** Saves one result file, or for "zip" all of them. */
export async function download(choice: string, stem: string, files: Map<string, Blob>): Promise<void> {
  if (choice !== "zip") return save(choice, files.get(choice) ?? new Blob());
  const pieces: Blob[] = [];
  const archive = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(new Blob([piece as BlobPart]));
  });
  for (const [name, contents] of files) {
    const entry = new ZipPassThrough(name);
    archive.add(entry);
    entry.push(new Uint8Array(await contents.arrayBuffer()), true);
  }
  archive.end();
  save(`${stem}.zip`, new Blob(pieces, { type: "application/zip" }));
}
