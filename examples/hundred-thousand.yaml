description: A tank of beads settles. At full size it holds 100,000, and needs a GPU with 5 GB.
domain:
  size: [0.056, 0.056, 0.056]
  cells: [336, 336, 336]
  boundaries: { x: periodic, y: periodic }
fluid: { density: 950, dynamicViscosity: 0.01 }
gravity: [0, 0, -9.81]
particles:
  - { shape: { type: sphere, diameter: 0.001 }, density: 2500, count: 100000 }
time: { end: 1, speed: 0.08 }
