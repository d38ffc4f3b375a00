description: Glass beads fall through oil as a cloud, and pile on the floor.
domain:
  size: [0.011, 0.011, 0.015]
  cells: [66, 66, 90]
  boundaries: { x: periodic, y: periodic }
fluid: { density: 950, dynamicViscosity: 0.01 }
gravity: [0, 0, -9.81]
particles:
  - shape: { type: sphere, diameter: 0.001 }
    density: 2500
    count: 300
    region: { min: [0.001, 0.001, 0.007], max: [0.01, 0.01, 0.0145] }
time: { end: 0.2, speed: 0.07 }
