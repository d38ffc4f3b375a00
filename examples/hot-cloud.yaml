description: A hot ring, known only as a cloud of points, warms a stream of air.
domain:
  size: [0.072, 0.04, 0.04]
  cellSize: 0.0008
  boundaries: { xMin: { type: inflow, velocity: [0.06, 0, 0] }, xMax: outflow, y: slip, z: slip }
fluid: { density: 1.2, kinematicViscosity: 1.5e-5, velocity: [0.06, 0, 0] }
scalar: { diffusivity: 2.1e-5, initial: 20, boundaries: { xMin: { value: 20 } } }
bodies:
  # The file is in millimetres.
  - shape: { type: points, file: hot-cloud.xyz, scale: 0.001 }
    position: [0.02, 0.02, 0.02]
    orientation: { axis: [0, 0, 1], degrees: 25 }
    motion: fixed
    scalar: { value: 80 }
time: { end: 1.2 }
