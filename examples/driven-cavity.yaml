description: A sliding lid stirs discs whose places and sizes come from a table.
domain:
  size: [1, 1]
  cells: [96, 96]
  boundaries:
    yMax: { type: wall, velocity: ["tanh(4 * t)", 0] }
    yMin: slip
fluid: { density: 1, kinematicViscosity: 0.005 }
particles:
  # `turbid examples driven-cavity.csv` prints the table. Save it beside this file.
  - { file: driven-cavity.csv, density: 1 }
time: { end: 10 }
