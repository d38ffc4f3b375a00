description: Lefebvre's 228 discs fall through a closed square, kept apart by the hard model.
domain: { size: [2, 2], cells: [200, 200] }
fluid: { density: 1, dynamicViscosity: 0.01 }
gravity: [0, -981]
contact: { model: hard }
particles:
  - { shape: { type: sphere, diameter: 0.08 }, density: 1.5, count: 228, region: { min: [0, 1.15], max: [2, 2] } }
time: { end: 1.5, speed: 12 }
