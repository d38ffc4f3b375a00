import { BlockReader, blockWriter } from "../../src/simulation/checkpoint/blocks.ts";

/** A sound copy of a small checkpoint, once `edit` has changed its header and the one block of each array. */
export async function withHeader(bytes, edit) {
  const reader = new BlockReader(bytes, "checkpoint");
  await reader.begin();
  const header = JSON.parse(new TextDecoder().decode(await reader.block()));
  const blocks = [];
  while (blocks.length < header.arrays.length) blocks.push(await reader.block());
  edit(header, blocks);
  const pieces = [];
  const writeBlock = await blockWriter((piece) => pieces.push(piece));
  for (const block of [Buffer.from(JSON.stringify(header)), ...blocks]) await writeBlock(block);
  return Buffer.concat(pieces);
}
