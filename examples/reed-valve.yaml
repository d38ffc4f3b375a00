description: A reed valve lifts in a pulsing flow, and strikes its seat when the flow turns. Units are centimetres and grams.
domain:
  size: [4, 1.2]
  cellSize: 0.025
  boundaries: { x: periodic }
fluid: { density: 1, dynamicViscosity: 0.05, force: [60 * sin(2 * pi * t), 0] }
bodies:
  - { name: seat, shape: { type: box, size: [0.3, 0.3] }, position: [1.78, 1.05], motion: fixed }
rods:
  - name: reed
    from: [2, 0]
    to: [2, 1.1]
    section: { width: 1, thickness: 0.04 }
    density: 8
    bendingStiffness: 30
    collides: false
    ends: [clamped, free]
stops:
  - { name: seat, on: reed, at: end, position: [1.96, 0], normal: [1, 0], restitution: 0.3 }
time: { end: 3, speed: 12 }
output: { every: 0.002, plane: { axis: x, position: 1 } }
