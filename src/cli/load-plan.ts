import { existsSync, statSync } from "node:fs";
import { makePlan, type Plan } from "../plan/plan.ts";
import { SceneError, suggest } from "../scene/errors.ts";
import { exampleNames, parseExample, readExampleFile } from "../scene/examples.ts";
import { parseScene } from "../scene/scene.ts";
import { decodeText } from "../scene/text.ts";
import { nodePlatform, readUserFile } from "./platform.ts";

/** Plans a scene file, or failing that the example of that name. */
export async function loadPlan(source: string, set: string[]): Promise<Plan> {
  const { readFile } = nodePlatform();
  const isFile = existsSync(source) && !statSync(source).isDirectory();
  if (!isFile && exampleNames.includes(source)) {
    return makePlan(parseExample(source, set), (path, scene) =>
      readExampleFile(path).catch(() => readFile(path, scene)),
    );
  }
  const bytes = await readUserFile(source).catch((error: Error) => {
    const hint = /^[\w-]+$/.test(source) ? ` Nor is it an example. ${suggest(source, exampleNames)}` : "";
    throw new SceneError([{ file: source, cause: `${error.message}${hint}` }]);
  });
  return makePlan(parseScene(decodeText(bytes), { file: source, set }), readFile);
}
