description: Two rows of three discs settle through a polymer solution, and line up along the channel.
domain: { size: [1, 5], origin: [-0.5, 0], cells: [32, 160], boundaries: { y: periodic } }
fluid:
  density: 1
  dynamicViscosity: 0.0325
  polymer: { viscosity: 0.2275, relaxationTime: 1.3 }
  meanVelocity: [0, 0]
  solver: projection
gravity: [0, -980]
bodies:
  - { shape: &disc { type: sphere, diameter: 0.25 }, density: 1.01, position: [-0.3, 4] }
  - { shape: *disc, density: 1.01, position: [0.01, 4] }
  - { shape: *disc, density: 1.01, position: [0.3, 4] }
  - { shape: *disc, density: 1.01, position: [-0.3, 4.3] }
  - { shape: *disc, density: 1.01, position: [-0.01, 4.3] }
  - { shape: *disc, density: 1.01, position: [0.3, 4.3] }
time: { end: 100, step: 0.02, speed: 0.25 }
