description: A filament whose hinged end is shaken sideways sends a dying wave along itself, at a sperm number of 8.58.
domain:
  size: [64, 40, 40]
  origin: [-12, -20, -20]
  cellSize: 1
  boundaries: { x: periodic, y: periodic, z: periodic }
fluid: { density: 1, dynamicViscosity: 1, meanVelocity: [0, 0, 0] }
rods:
  - from: [0, 0, 0]
    to: [40, 0, 0]
    diameter: 2
    density: 1
    bendingStiffness: 2.67
    ends: [{ type: pinned, displacement: [0, 2 * sin(2 * pi * t / 4000), 0] }, free]
time: { end: 10000, step: 1 }
output: { magnify: 3 }
