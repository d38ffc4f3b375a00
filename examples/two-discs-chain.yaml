description: In a polymer solution, two discs that settle side by side draw together and turn into a chain.
domain: { size: [1, 2], origin: [-0.5, 0], cells: [64, 128], boundaries: { y: periodic } }
fluid:
  density: 1
  dynamicViscosity: 0.05
  polymer: { viscosity: 0.15, relaxationTime: 1 }
  meanVelocity: [0, 0]
  solver: projection
gravity: [0, -980]
bodies:
  - { shape: &disc { type: sphere, diameter: 0.125 }, density: 1.01, position: [-0.15, 1.5] }
  - { shape: *disc, density: 1.01, position: [0.15, 1.501] }
time: { end: 60, step: 0.025, speed: 0.15 }
