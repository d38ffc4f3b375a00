description: A row of three discs settles through a polymer solution, and becomes a chain.
domain: { size: [1, 3], origin: [-0.5, 0], cells: [40, 120], boundaries: { y: periodic } }
fluid:
  density: 1
  dynamicViscosity: 0.0325
  polymer: { viscosity: 0.2275, relaxationTime: 3 }
  meanVelocity: [0, 0]
  solver: projection
gravity: [0, -980]
bodies:
  - { shape: &disc { type: sphere, diameter: 0.2 }, density: 1.005, position: [-0.3, 2.5] }
  - { shape: *disc, density: 1.005, position: [-0.02, 2.5] }
  - { shape: *disc, density: 1.005, position: [0.26, 2.5] }
time: { end: 120, step: 0.025, speed: 0.15 }
