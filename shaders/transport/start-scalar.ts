import type { Plan } from "../../src/plan/plan.ts";
import { carriedScalarOf } from "../../src/plan/transport.ts";
import { wgsl, type Kernel } from "../kernel.ts";
import { linkCode, linkReads } from "./links.ts";
import { surfaceCode } from "./surfaces.ts";

export const startScalar = (plan: Plan): Kernel => ({
  threads: plan.grid.cellCount,
  reads: linkReads(plan),
  writes: ["carried", "scalar"],
  code: wgsl`
    ${linkCode(plan, 0)}
    ${surfaceCode(plan)}

    fn run(index: u32) {
      let value = select(select(0, initialAt(centreOf(cellAt(index))), roomIn(index) > 0), amountIn(index), isHeld(index));
      setCarried(VALUE - 1, index, roomIn(index));
      setCarried(VALUE, index, value);
      setScalar(index, value);
      #if ${plan.bodies.length > 0}
      setCarried(GAIN, index, influxIn(index));
      #endif
      #if ${carriedScalarOf(plan).hasHolders}
      setCarried(EXPOSURE, index, value);
      #endif
    }`,
});
