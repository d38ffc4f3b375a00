description: A suspension at fraction 0.4 is sheared between Lees-Edwards faces, to measure its viscosity.
domain:
  size: [0.006, 0.006, 0.004]
  cellSize: 0.000125
  boundaries: { x: periodic, y: { type: leesEdwards, shearRate: 200 }, z: periodic }
fluid: { density: 1200, dynamicViscosity: 0.6 }
contact: { friction: 0.3 }
particles:
  - {
      shape: { type: sphere, diameter: 0.001 },
      sizes: { type: normal, deviation: 0.08 },
      density: 1200,
      volumeFraction: 0.4,
    }
time: { end: 0.025 }
output: { profile: y }
