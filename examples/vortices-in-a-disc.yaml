description: Glowinski's vortices decay inside a disc, at Re 3600.
domain: { size: [2.1, 2.1], origin: [-1.05, -1.05], cells: [210, 210] }
fluid:
  density: 1
  kinematicViscosity: 0.0006
  solver: projection
  # From the stream function sin(pi x) sin(pi y) (1 - r^2)^2 / 2, so that the flow starts at rest on the wall.
  velocity:
    - sin(pi * x) * max(1 - x^2 - y^2, 0) * (pi * cos(pi * y) * (1 - x^2 - y^2) - 4 * y * sin(pi * y)) / 2
    - sin(pi * y) * max(1 - x^2 - y^2, 0) * (4 * x * sin(pi * x) - pi * cos(pi * x) * (1 - x^2 - y^2)) / 2
bodies:
  - { shape: { type: sphere, diameter: 2 }, position: [0, 0], container: true }
time: { end: 10 }
