description: A NACA 0015 section heaves and pitches at Re 1100, as in Kinsey and Dumas's turbine.
domain:
  size: [9, 6]
  origin: [-2.5, -3]
  cells: [576, 384]
  boundaries: { xMin: { type: inflow, velocity: [1, 0] }, xMax: outflow, y: slip }
fluid: { density: 1, kinematicViscosity: 0.000909, velocity: [1, 0], turbulence: les }
bodies:
  # Its leading edge starts at the origin, and it pitches by 60 degrees about a third of its chord.
  - shape: { type: naca, digits: "0015", chord: 1 }
    position: [0.42, -1]
    motion:
      { velocity: [0, "1.13 * sin(1.13 * t)"], angularVelocity: "1.13 * pi / 3 * cos(1.13 * t)", pivot: [0.333, -1] }
time: { end: 11.1, speed: 2 }
output: { reference: { velocity: [1, 0], length: 1 }, averageFrom: 5.55 }
