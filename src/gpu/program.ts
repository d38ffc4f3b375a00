// Wraps each kernel in its declarations and entry point, and sizes the buffers.
import { gridCode } from "../../shaders/common/grid.ts";
import { kernels } from "../../shaders/index.ts";
import { each, workgroupSize, type Kernel } from "../../shaders/kernel.ts";
import { measurePasses, startPasses, stepPasses } from "../plan/passes.ts";
import type { Plan } from "../plan/plan.ts";
import * as records from "../plan/state-records.ts";
import { declareState, wordsPerElement, type ArrayName, type ArraySpec } from "../plan/state.ts";
import { chunksOf, type Chunk } from "./chunks.ts";
import type { AdapterFacts, Program } from "./executor.ts";

const mostGroupsPerAxis = 65535;
const uniformBindings = 2;

const structs = each(Object.values(records), ({ name, layout }) => {
  return `struct ${name} { ${layout.map(({ key, kind }) => `${key}: ${kind}`).join(", ")} }`;
});

export function programFor(plan: Plan, { bindingBytes }: Pick<AdapterFacts, "bindingBytes">): Program {
  const specs: Record<ArrayName, ArraySpec> = declareState(plan);
  const program: Program = { buffers: {}, kernels: {} };
  for (const [name, spec] of Object.entries(specs)) {
    for (const { buffer, length } of chunksOf(name, spec, bindingBytes)) {
      // A binding cannot be empty.
      program.buffers[buffer] = 4 * wordsPerElement(spec) * Math.max(1, length);
    }
  }
  for (const name of new Set([...startPasses(plan), ...stepPasses(plan), ...measurePasses(plan)])) {
    program.kernels[name] = link(kernels[name](plan), plan, specs, bindingBytes);
  }
  return program;
}

function link(kernel: Kernel, plan: Plan, specs: Record<ArrayName, ArraySpec>, bindingBytes: number) {
  const { reads = [], writes = [], atomics = [], threads } = kernel;
  const bindings: Program["kernels"][string]["bindings"] = [];
  const declarations = [...reads, ...writes, ...atomics].map((name) => {
    const { element, granule } = specs[name];
    const type = typeof element === "string" ? element : element.name;
    const readOnly = reads.includes(name);
    const chunks = chunksOf(name, specs[name], bindingBytes);
    const variables = each(chunks, ({ buffer }) => {
      const binding = uniformBindings + bindings.push({ buffer, readOnly }) - 1;
      const contents = `array<${atomics.includes(name) ? `atomic<${type}>` : type}>`;
      return `@group(0) @binding(${binding}) var<storage, ${readOnly ? "read" : "read_write"}> ${buffer}: ${contents};`;
    });
    return granule ? `${variables}\n${accessors(name, type, granule, chunks, readOnly)}` : variables;
  });

  const groups = Math.ceil(threads / workgroupSize);
  const rows = Math.max(1, Math.ceil(groups / mostGroupsPerAxis));
  const columns = Math.ceil(groups / rows);
  const code = `
struct Clock { step: u32, isReported: u32 }
${structs}
@group(0) @binding(0) var<uniform> clock: Clock;
@group(0) @binding(1) var<uniform> subStep: u32;
${declarations.join("\n")}
${gridCode(plan)}
${kernel.code}

@compute @workgroup_size(${workgroupSize})
fn main(@builtin(global_invocation_id) id: vec3u) {
  let thread = id.x + id.y * ${columns * workgroupSize}u;
  ${rows * columns * workgroupSize === threads ? "run(thread);" : `if thread < ${threads}u { run(thread); }`}
}`;
  return { code, bindings, groups: [columns, rows] as [number, number] };
}

/** `nameAt(granule, i)` and `setName(granule, i, value)`. For a constant granule the choice of buffer compiles away. */
function accessors(name: string, type: string, granule: number, chunks: Chunk[], readOnly: boolean): string {
  const choose = (action: (element: string) => string) =>
    chunks
      .map(({ buffer, first }, i) => {
        const condition = i + 1 < chunks.length ? `if granule < ${chunks[i + 1].first / granule} ` : "";
        return `${condition}{ ${action(`${buffer}[(granule - ${first / granule}) * ${granule} + i]`)} }`;
      })
      .join(" else ");
  const setter = `set${name[0].toUpperCase()}${name.slice(1)}`;
  return `
fn ${name}At(granule: u32, i: u32) -> ${type} { ${choose((element) => `return ${element};`)} }
${readOnly ? "" : `fn ${setter}(granule: u32, i: u32, value: ${type}) { ${choose((element) => `${element} = value;`)} }`}`;
}

/** Why the program cannot run on an adapter, if it cannot. */
export function misfit(program: Program, facts: AdapterFacts): string | undefined {
  const mebibytes = (bytes: number) => `${Math.ceil(bytes / 2 ** 20)} MiB`;
  for (const [buffer, bytes] of Object.entries(program.buffers)) {
    if (bytes > facts.bindingBytes)
      return `"${buffer}" needs ${mebibytes(bytes)}, and a buffer holds ${mebibytes(facts.bindingBytes)}`;
  }
  for (const [name, { bindings }] of Object.entries(program.kernels)) {
    if (bindings.length > facts.bindingsPerKernel)
      return `${name} needs ${bindings.length} buffers, and may have ${facts.bindingsPerKernel}`;
  }
  return undefined;
}
