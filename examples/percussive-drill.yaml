description: A steel piston strikes a drill bit against rock, which loads softly and unloads stiffly. Units are SI.
domain: { size: [1.4, 0.3], origin: [-0.1, -0.15] }
rods:
  - {
      name: piston,
      from: [0, 0],
      to: [0.4, 0],
      diameter: 0.06,
      density: 7850,
      youngsModulus: 2.1e11,
      segments: 40,
      velocity: [8, 0],
    }
  - { name: bit, from: [0.4004, 0], to: [1.2, 0], diameter: 0.06, density: 7850, youngsModulus: 2.1e11, segments: 80 }
joints:
  - { name: anvil, between: [piston, bit], stiffness: 1e11 }
stops:
  - { name: rock, on: bit, at: end, position: [1.2, 0], normal: [-1, 0], stiffness: 4e8, unloadingStiffness: 2e9 }
time: { end: 0.0015, dissipation: 0.1 }
output: { magnify: 20 }
