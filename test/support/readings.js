/** What a release is held to: named quantities of a snapshot with its fields, each as a flat list of numbers. */
export function readingsOf({ time, kineticEnergy, scalar, maxStretch, bodies, rods, solids, fields = {} }) {
  const nodes = [...rods, ...solids].flatMap((structure) => structure.nodes);
  const readings = {
    time: [time],
    kineticEnergy: [kineticEnergy],
    meanScalar: scalar ? [scalar.mean] : [],
    maxStretch: maxStretch ? [maxStretch] : [],
    bodyPositions: bodies.flatMap(({ position }) => position),
    bodyVelocities: bodies.flatMap(({ velocity }) => velocity),
    bodyScalars: bodies.flatMap((body) => body.scalar ?? []),
    nodeDisplacements: sampled(nodes.flatMap(({ displacement }) => displacement)),
    velocityField: sampled(fields.velocity),
    scalarField: sampled(fields.scalar),
    polymerStressField: sampled(fields.polymerStress),
  };
  return Object.fromEntries(Object.entries(readings).filter(([, values]) => values.length > 0));
}

/** A few dozen values. The stride is one more than a multiple of six, so that it meets every component. */
function sampled(values = []) {
  const stride = 6 * Math.floor(values.length / 240) + 1;
  return [...values].filter((_, i) => i % stride === 0);
}
