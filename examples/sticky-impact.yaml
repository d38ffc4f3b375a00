description: Maury's 2,000 inelastic spheres, in one plane, strike a floor at three diameters a step.
domain: { size: [4, 1, 1.2] }
contact: { model: hard, neighbours: 400 }
particles:
  - shape: { type: sphere, diameter: 0.03 }
    sizes: { type: uniform, min: 0.8, max: 1.2 }
    density: 1
    count: 2000
    velocity: [0, 0, -1]
    region: { min: [0, 0.5, 0.1], max: [4, 0.5, 1.1] }
time: { steps: 8, step: 0.1 }
