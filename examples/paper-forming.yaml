description: Tang, Wu, He and Qi's paper forming. 500 fibres settle on a wire screen, and the series gives the drainage through it.
domain:
  size: [100, 100, 200]
  cellSize: 1
  boundaries: { x: periodic, y: periodic, z: periodic }
# The fibres' weight drives the water down.
fluid: { density: 1, dynamicViscosity: 0.1, balanceWeight: false }
gravity: [0, 0, -0.0012]
screens:
  - { axis: z, position: 100, pitch: 14.29, diameter: 3 }
rods:
  - count: 500
    length: 20
    diameter: 2
    density: 1.25
    youngsModulus: 20
    region: { min: [0, 0, 108], max: [100, 100, 190] }
    angles: { axis: [0, 0, 1], min: 75 }
time: { end: 40000, step: 1 }
