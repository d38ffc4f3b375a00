description: Two rotors turn against each other in a pipe at Re 50.
domain:
  size: [3.5, 1.1, 1.1]
  origin: [0, -0.55, -0.55]
  cells: [140, 44, 44]
  boundaries: { xMin: { type: inflow, velocity: &flow ["2 - 8 * (y^2 + z^2)", 0, 0] }, xMax: outflow }
fluid: { density: 1, kinematicViscosity: 0.02, velocity: *flow }
bodies:
  - name: front
    # Three twisted blades on a hub.
    shape:
      type: formula
      inside: max(sqrt(y^2 + z^2) - 0.26 - 0.15 * cos(3 * (atan2(z, y) - 6 * x)), abs(x) - 0.08)
      min: [-0.1, -0.45, -0.45]
      max: [0.1, 0.45, 0.45]
    position: [1.2, 0, 0]
    motion: { angularVelocity: ["6 * tanh(4 * t)", 0, 0] }
  - name: back
    shape:
      type: compound
      parts:
        - shape: { type: capsule, diameter: 0.2, length: 0.4 }
        - { shape: { type: box, size: [0.22, 0.8, 0.02] } }
        - { shape: { type: box, size: [0.22, 0.02, 0.8] } }
    position: [1.9, 0, 0]
    motion: { angularVelocity: ["-6 * tanh(4 * t)", 0, 0] }
  - { name: pipe, shape: { type: cylinder, diameter: 1, length: 3.5 }, position: [1.75, 0, 0], container: true }
time: { end: 3, speed: 3.5 }
output: { averageFrom: 1.5, surfaces: true }
