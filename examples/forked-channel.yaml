description: Beads are fed into a channel that forks, and most take the wider branch.
domain:
  size: [0.012, 0.006]
  cellSize: 0.0000625
  boundaries: { xMin: { type: inflow, velocity: ["0.015 * tanh(20 * t)", 0] }, xMax: outflow }
fluid: { density: 1000, dynamicViscosity: 0.002 }
bodies:
  # The ends that lie on xMin and xMax are open.
  - name: channel
    container: true
    shape:
      type: polygon
      points:
        - [0, 0.002]
        - [0.004, 0.002]
        - [0.0075, 0.0005]
        - [0.012, 0.0005]
        - [0.012, 0.0017]
        - [0.0078, 0.0017]
        - [0.0055, 0.0028]
        - [0.0078, 0.0038]
        - [0.012, 0.0038]
        - [0.012, 0.0055]
        - [0.0075, 0.0055]
        - [0.004, 0.004]
        - [0, 0.004]
particles:
  - { shape: { type: sphere, diameter: 0.0004 }, density: 1050, feedRate: 20 }
time: { end: 1.5, speed: 0.025 }
