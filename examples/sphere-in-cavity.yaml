description: A lid drives a thick fluid round a fixed sphere, on the projection solver.
domain:
  size: [1, 1, 1]
  origin: [-0.5, -0.5, -0.5]
  cells: [40, 40, 40]
  boundaries:
    zMax: { type: wall, velocity: [1, 0, 0] }
fluid: { density: 1, kinematicViscosity: 0.1, solver: projection }
bodies:
  - { shape: { type: sphere, diameter: 0.2 }, position: [0, 0, 0], motion: fixed }
time: { end: 2 }
