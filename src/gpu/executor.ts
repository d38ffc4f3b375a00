export interface AdapterFacts {
  name: string;
  isSoftware: boolean;
  bindingBytes: number;
  bindingsPerKernel: number;
}

/** Everything that a device needs to run a plan, as plain data. */
export interface Program {
  buffers: Record<string, number>;
  kernels: Record<
    string,
    { code: string; bindings: { buffer: string; readOnly: boolean }[]; groups: [number, number] }
  >;
}

export interface Dispatch {
  kernel: string;
  round: number;
}

export interface Piece {
  buffer: string;
  offset: number;
  bytes: number;
}

/** One WebGPU adapter, in this process or in a browser. It knows nothing of the physics. */
export interface Executor {
  readonly facts: AdapterFacts;
  load(program: Program): Promise<void>;
  /** Runs the dispatches once for each clock, all in one submission. A clock is a few 32-bit words. */
  run(dispatches: Dispatch[], clocks: number[][]): Promise<void>;
  read(pieces: Piece[]): Promise<ArrayBuffer>;
  write(buffer: string, bytes: ArrayBuffer): Promise<void>;
  dispose(): Promise<void>;
}

/** Refers to nothing outside itself, since `--runtime chrome` sends its source to the browser. */
export function executorOn(adapter: GPUAdapter): Executor {
  const { info, limits } = adapter;
  const model = info.device.replaceAll("-", " ").trim() || [info.vendor, info.architecture].join(" ").trim();
  const name = [model, info.description].filter(Boolean).join(", ") || "unnamed adapter";
  const isSoftware = info.isFallbackAdapter || /llvmpipe|swiftshader|lavapipe|basic render/i.test(name);
  const bindingBytes = Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize);
  const [slotBytes, mostClocks, mostRounds] = [256, 1024, 4096];

  const buffers = new Map<string, GPUBuffer>();
  const kernels = new Map<string, { pipeline: GPUComputePipeline; group: GPUBindGroup; groups: [number, number] }>();
  let device: GPUDevice;
  let failure: Error | undefined;

  function named<Value>(map: Map<string, Value>, key: string): Value {
    const value = map.get(key);
    if (!value) throw new Error(`The GPU program has no "${key}".`);
    return value;
  }

  /** WebGPU's errors are silent unless asked for. */
  async function checked<Result>(work: () => Result): Promise<Awaited<Result>> {
    if (failure) throw failure;
    device.pushErrorScope("validation");
    device.pushErrorScope("out-of-memory");
    const started = (async () => work())();
    const [outcome, ...scopes] = await Promise.allSettled([started, device.popErrorScope(), device.popErrorScope()]);
    for (const scope of scopes) {
      if (scope.status === "fulfilled" && scope.value) failure ??= new Error(`${name}: ${scope.value.message}`);
    }
    if (failure) throw failure;
    if (outcome.status === "rejected") throw outcome.reason;
    return outcome.value;
  }

  async function compile(label: string, { code, bindings, groups }: Program["kernels"][string]) {
    const slots = ["clocks", "rounds"].map((buffer) => ({
      layout: { type: "uniform" as const, hasDynamicOffset: true },
      resource: { buffer: named(buffers, buffer), size: slotBytes },
    }));
    const arrays = bindings.map(({ buffer, readOnly }) => ({
      layout: { type: readOnly ? ("read-only-storage" as const) : ("storage" as const) },
      resource: { buffer: named(buffers, buffer) },
    }));
    const all = [...slots, ...arrays];
    const layout = device.createBindGroupLayout({
      entries: all.map(({ layout }, binding) => ({ binding, visibility: GPUShaderStage.COMPUTE, buffer: layout })),
    });
    const group = device.createBindGroup({
      label,
      layout,
      entries: all.map(({ resource }, binding) => ({ binding, resource })),
    });
    const pipeline = await device.createComputePipelineAsync({
      label,
      layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
      compute: { module: device.createShaderModule({ label, code }) },
    });
    kernels.set(label, { pipeline, group, groups });
  }

  function fillSlots(buffer: string, slots: number[][]) {
    const words = new Uint32Array((slots.length * slotBytes) / 4);
    slots.forEach((slot, i) => words.set(slot, (i * slotBytes) / 4));
    device.queue.writeBuffer(named(buffers, buffer), 0, words);
  }

  return {
    facts: { name, isSoftware, bindingBytes, bindingsPerKernel: limits.maxStorageBuffersPerShaderStage },

    async load(program) {
      const { maxBufferSize, maxStorageBufferBindingSize, maxStorageBuffersPerShaderStage } = limits;
      const requiredLimits = { maxBufferSize, maxStorageBufferBindingSize, maxStorageBuffersPerShaderStage };
      device = await adapter.requestDevice({ requiredLimits });
      device.onuncapturederror = ({ error }) => void (failure ??= new Error(`${name}: ${error.message}`));
      void device.lost.then(({ message }) => (failure ??= new Error(`${name}: the device was lost. ${message}`)));
      const { STORAGE, UNIFORM, COPY_SRC, COPY_DST } = GPUBufferUsage;
      const allocate = (label: string, size: number, usage: number) =>
        buffers.set(label, device.createBuffer({ label, size, usage: usage | COPY_DST }));
      await checked(() => {
        for (const [label, size] of Object.entries(program.buffers)) allocate(label, size, STORAGE | COPY_SRC);
        allocate("clocks", mostClocks * slotBytes, UNIFORM);
        allocate("rounds", mostRounds * slotBytes, UNIFORM);
        fillSlots(
          "rounds",
          Array.from({ length: mostRounds }, (_, round) => [round]),
        );
      });
      await checked(() =>
        Promise.all(Object.entries(program.kernels).map(([label, kernel]) => compile(label, kernel))),
      );
    },

    run: (dispatches, clocks) =>
      checked(() => {
        for (let first = 0; first < clocks.length; first += mostClocks) {
          const slots = clocks.slice(first, first + mostClocks);
          fillSlots("clocks", slots);
          const encoder = device.createCommandEncoder();
          const pass = encoder.beginComputePass();
          for (const slot of slots.keys()) {
            for (const { kernel, round } of dispatches) {
              const { pipeline, group, groups } = named(kernels, kernel);
              pass.setPipeline(pipeline);
              pass.setBindGroup(0, group, [slot * slotBytes, round * slotBytes]);
              pass.dispatchWorkgroups(...groups);
            }
          }
          pass.end();
          device.queue.submit([encoder.finish()]);
        }
        return device.queue.onSubmittedWorkDone();
      }),

    read: (pieces) =>
      checked(async () => {
        const size = pieces.reduce((sum, { bytes }) => sum + bytes, 0);
        if (size === 0) return new ArrayBuffer(0);
        const staging = device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
        const encoder = device.createCommandEncoder();
        let filled = 0;
        for (const { buffer, offset, bytes } of pieces) {
          encoder.copyBufferToBuffer(named(buffers, buffer), offset, staging, filled, bytes);
          filled += bytes;
        }
        device.queue.submit([encoder.finish()]);
        try {
          await staging.mapAsync(GPUMapMode.READ);
          return staging.getMappedRange().slice(0);
        } finally {
          staging.destroy();
        }
      }),

    write: (buffer, bytes) => checked(() => device.queue.writeBuffer(named(buffers, buffer), 0, bytes)),

    async dispose() {
      failure ??= new Error("The simulation has been disposed of.");
      for (const buffer of buffers.values()) buffer.destroy();
      device?.destroy();
    },
  };
}
