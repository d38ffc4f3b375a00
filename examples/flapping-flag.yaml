description: Turek and Hron's elastic flag flaps behind a cylinder, as in their case FSI2.
domain:
  size: [2.5, 0.41]
  cells: [500, 82]
  boundaries:
    xMin: { type: inflow, velocity: ["3 * y * (0.41 - y) / 0.41^2 * (1 - cos(pi * min(t, 2) / 2))", 0] }
    xMax: outflow
fluid: { density: 1000, dynamicViscosity: 1 }
bodies:
  - { shape: { type: sphere, diameter: 0.1 }, position: [0.2, 0.2], motion: fixed }
solids:
  - shape: { type: box, size: [0.351, 0.02] }
    position: [0.4245, 0.2]
    density: 10000
    youngsModulus: 1.4e6
    poissonRatio: 0.4
    supports: [{ region: { min: [0, 0], max: [0.25, 0.41] } }]
time: { end: 12, step: 1.25e-4 }
output: { every: 0.02, gauges: [{ position: [0.6, 0.2] }] }
