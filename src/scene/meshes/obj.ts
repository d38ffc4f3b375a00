import { decodeText } from "../text.ts";
import { cutShort, numberFrom, wordsByLine, type RawMesh, type Refuse } from "./raw-mesh.ts";

export function readObj(bytes: Uint8Array, file: string, refuse: Refuse): RawMesh {
  const [vertices, corners, cornerCounts] = [[], [], []] as number[][];
  const { text } = decodeText(bytes, file);
  let highest = { corner: -1, line: 0 };
  for (const [line, words] of wordsByLine(text.replaceAll("\\\n", " "))) {
    if (words[0] === "v")
      for (const word of [words[1], words[2], words[3]]) vertices.push(numberFrom(word, refuse, line));
    if (words[0] !== "f") continue;
    const comment = words.findIndex((word) => word.startsWith("#"));
    const named = words.slice(1, comment < 0 ? undefined : comment);
    if (named.length < 3 || named.some((word) => word.split("/").length !== named[0].split("/").length)) {
      throw refuse(`the face is incomplete, or ${cutShort}.`, line);
    }
    for (const word of named) {
      const index = Number(word.split("/")[0]);
      const corner = index < 0 ? vertices.length / 3 + index : index - 1;
      if (!Number.isInteger(corner) || corner < 0) throw refuse(`"${word.slice(0, 40)}" names no vertex.`, line);
      if (corner > highest.corner) highest = { corner, line };
      corners.push(corner);
    }
    cornerCounts.push(named.length);
  }
  if (highest.corner >= vertices.length / 3)
    throw refuse(`the face names vertex ${highest.corner + 1}, and there are ${vertices.length / 3}.`, highest.line);
  return { vertices, corners, cornerCounts };
}
