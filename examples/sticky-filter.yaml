description: Cohesive particles are fed into a channel, and gather on a row of pillars.
domain:
  size: [0.03, 0.012]
  cellSize: 0.000125
  boundaries: { xMin: { type: inflow, velocity: [0.02, 0] }, xMax: outflow, y: periodic }
fluid: { density: 1000, dynamicViscosity: 0.004, velocity: [0.02, 0] }
contact: { friction: 0.5, cohesion: { force: 0.002, range: 0.0001 } }
bodies:
  - {
      shape: &pillar { type: box, size: [0.002, 0.002] },
      position: [0.014, 0.003],
      orientation: { degrees: 45 },
      motion: fixed,
    }
  - { shape: *pillar, position: [0.014, 0.009], motion: fixed }
particles:
  - { shape: { type: sphere, diameter: 0.0008 }, density: 1100, feedRate: 40 }
time: { end: 2.5, speed: 0.04 }
