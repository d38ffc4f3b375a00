import { wgsl, workgroupSize } from "../kernel.ts";

/** For a kernel of exactly one workgroup. */
export const treeSumCode = wgsl`
const THREADS = ${workgroupSize}u;

var<workgroup> branches: array<vec4f, THREADS>;

fn sumOverThreads(thread: u32, value: vec4f) -> vec4f {
  branches[thread] = value;
  for (var width = THREADS / 2; width > 0; width /= 2) {
    workgroupBarrier();
    if thread < width { branches[thread] += branches[thread + width]; }
  }
  workgroupBarrier();
  return branches[0];
}
`;
