description: A bead is held, let go, and carried between two pillars, which shift it across the duct.
domain:
  size: [24, 5, 2.5]
  cells: [192, 40, 20]
  boundaries: { xMin: { type: inflow, velocity: [1, 0, 0] }, xMax: outflow }
fluid: { density: 1, kinematicViscosity: 0.025, velocity: [1, 0, 0] }
bodies:
  - { name: bead, shape: { type: sphere, diameter: 1 }, position: [3, 1.4, 1.25], density: 1, releaseAt: 5 }
  - &pillar
    shape: { type: cylinder, diameter: 2.5, length: 3.5 }
    position: [8, 0, 1.25]
    orientation: { axis: [0, 1, 0], degrees: 90 }
    motion: fixed
  - { <<: *pillar, position: [8, 5, 1.25] }
time: { end: 14, speed: 3 }
