description: The turbulent wake of a sphere at Re 3700, by large-eddy simulation.
domain:
  size: [8, 3.5, 3.5]
  origin: [-2, -1.75, -1.75]
  cells: [112, 49, 49]
  boundaries: { xMin: { type: inflow, velocity: [1, 0, 0] }, xMax: outflow, y: slip, z: slip }
fluid: { density: 1, kinematicViscosity: 0.00027027, velocity: [1, 0, 0], turbulence: les }
bodies:
  - { name: sphere, shape: { type: sphere, diameter: 1 }, position: [0, 0, 0], motion: fixed }
time: { end: 60 }
output:
  reference: { velocity: [1, 0, 0] }
  averageFrom: 20
  derived: [qCriterion]
  surfaces: true
  lines: [{ name: wake, from: [0.5, 0, 0], to: [5, 0, 0], points: 91 }]
