import { brief } from "../scene/errors.ts";
import { exampleNames, parseExample, readExampleFile } from "../scene/examples.ts";
import { createSimulation } from "./library.ts";
import { drawSlice } from "./slice.ts";

const element = <Kind extends HTMLElement>(id: string) => document.getElementById(id) as Kind;
const [menu, status] = [element<HTMLSelectElement>("example"), element("status")];
const frameSeconds = 0.1;
let current = new AbortController();

async function show(name: string, signal: AbortSignal): Promise<void> {
  const scene = parseExample(name);
  element("description").textContent = scene.settings.description ?? "";
  const simulation = await createSimulation(scene, { readFile: readExampleFile });
  const { steps, warnings } = simulation.overview;
  try {
    for (let snapshot; (snapshot = await simulation.snapshot({ fields: true })), !signal.aborted;) {
      drawSlice(element("view"), snapshot);
      const place = `Step ${snapshot.step} of ${steps}, time ${brief(snapshot.time)}, on ${simulation.adapter}.`;
      status.textContent = [place, ...warnings].join(" ");
      if (snapshot.step === steps) break;
      const perFrame = Math.ceil((frameSeconds * snapshot.step) / simulation.seconds) || 1;
      await simulation.advance({ steps: Math.min(perFrame, steps - snapshot.step), signal });
    }
  } finally {
    await simulation.dispose();
  }
}

function restart(): void {
  current.abort();
  current = new AbortController();
  status.textContent = "Starting...";
  show(menu.value, current.signal).catch((error: Error) => (status.textContent = error.message));
}

menu.append(...exampleNames.map((name) => new Option(name, name, false, name === "settling-discs")));
menu.addEventListener("change", restart);
restart();
