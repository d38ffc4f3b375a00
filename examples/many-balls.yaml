description: Ismail and Maury's Poisson problem in a cube with 163 cold balls.
domain: { size: [2, 2, 2], origin: [-1, -1, -1], cells: [64, 64, 64] }
scalar:
  source: 1
  boundaries: { x: { value: 0 }, y: { value: 0 }, z: { value: 0 } }
particles:
  - { shape: { type: sphere, diameter: 0.12 }, count: 163, scalar: { value: 0 } }
output:
  probes: [{ name: centre, position: [0, 0, 0] }]
