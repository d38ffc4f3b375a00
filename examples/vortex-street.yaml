description: A fixed cylinder sheds vortices in a channel at Re 100, and a bead rides through.
domain:
  size: [1.6, 0.4125]
  cellSize: 0.00625
  boundaries:
    xMin: { type: inflow, velocity: [&profile "6 * y * (0.4125 - y) / 0.4125^2", 0] }
    xMax: outflow
fluid: { density: 1, kinematicViscosity: 0.001, velocity: [*profile, 0] }
bodies:
  - { name: cylinder, shape: { type: sphere, diameter: 0.1 }, position: [0.25, 0.2], motion: fixed }
  - { name: bead, shape: { type: sphere, diameter: 0.05 }, position: [0.05, 0.3], density: 1.5 }
time: { end: 4 }
output:
  probes: [{ name: wake, position: [0.6, 0.2] }]
