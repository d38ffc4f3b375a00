description: Maury's 2,000 inelastic spheres strike a floor, three diameters in each step (dry).
domain: { size: [3, 0.0362, 1.2] }
contact: { model: hard, neighbours: 400 }
particles:
  - shape: { type: sphere, diameter: 0.03 }
    sizes: { type: uniform, min: 0.8, max: 1.2 }
    density: 1
    count: 2000
    velocity: [0, 0, -1]
    region: { min: [0, 0, 0.1], max: [3, 0.0362, 1.2] }
time: { steps: 9, step: 0.1 }
