description: Spheres at fraction 0.2 settle through a periodic box, far slower than one would alone.
domain:
  size: [0.008, 0.008, 0.012]
  cells: [48, 48, 72]
  boundaries: { x: periodic, y: periodic, z: periodic }
fluid: { density: 960, dynamicViscosity: 0.03, meanVelocity: [0, 0, 0] }
gravity: [0, 0, -9.81]
particles:
  - { shape: { type: sphere, diameter: 0.001 }, density: 2500, volumeFraction: 0.2 }
time: { end: 0.75 }
