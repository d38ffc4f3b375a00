description: Flexible fibres and rigid spheres, sheared together. The series gives the viscosity and the fibres' orientation.
domain:
  size: [48, 48, 32]
  cellSize: 1
  boundaries: { x: periodic, y: { type: leesEdwards, shearRate: 0.001 }, z: periodic }
fluid: { density: 1, dynamicViscosity: 0.3 }
particles:
  - { shape: { type: sphere, diameter: 8 }, density: 1, volumeFraction: 0.08 }
rods:
  - { count: 40, length: 20, diameter: 2, density: 1, youngsModulus: 2 }
time: { end: 8000 }
