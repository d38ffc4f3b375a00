description: Glowinski's vortices decay inside a disc, at Re 3000.
domain: { size: [2.1, 2.1], origin: [-1.05, -1.05], cells: [210, 210] }
fluid:
  density: 1
  kinematicViscosity: 0.0006
  solver: projection
  # The start takes out of this whatever would flow through the wall.
  velocity:
    ["sin(pi * x) * cos(pi * y) * tanh(8 * (1 - x^2 - y^2))", "-cos(pi * x) * sin(pi * y) * tanh(8 * (1 - x^2 - y^2))"]
bodies:
  - { shape: { type: sphere, diameter: 2 }, position: [0, 0], container: true }
time: { end: 10 }
