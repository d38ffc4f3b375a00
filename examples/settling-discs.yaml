description: Heavy discs of two sizes sink through a tank in plumes.
domain: { size: [0.02, 0.03], cellSize: 0.000125 }
fluid: { density: 1000, dynamicViscosity: 0.002 }
gravity: [0, -9.81]
particles:
  - {
      shape: { type: sphere, diameter: 0.0016 },
      density: 1100,
      count: 14,
      region: &top { min: [0, 0.02], max: [0.02, 0.03] },
    }
  - { shape: { type: sphere, diameter: 0.001 }, density: 1100, count: 70, region: *top }
time: { end: 2.5, speed: 0.04 }
