description: Water rises through a thin bed of glass beads and lifts it.
domain:
  size: [0.012, 0.003, 0.02]
  cellSize: 0.000125
  boundaries: { y: periodic, zMin: { type: inflow, velocity: [0, 0, "0.025 * tanh(50 * t)"] }, zMax: outflow }
fluid: { density: 1000, dynamicViscosity: 0.002 }
gravity: [0, 0, -9.81]
particles:
  - shape: { type: sphere, diameter: 0.001 }
    density: 2500
    volumeFraction: 0.5
    region: { min: [0, 0, 0], max: [0.012, 0.003, 0.008] }
time: { end: 0.5 }
output: { profile: z }
