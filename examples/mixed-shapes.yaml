description: Ellipsoids, capsules, cylinders and boxes sink and pile up.
domain: { size: [0.007, 0.007, 0.011], cellSize: 0.000125 }
fluid: { density: 1000, dynamicViscosity: 0.01 }
gravity: [0, 0, -9.81]
contact: { friction: 0.4, restitution: 0.5 }
particles:
  - { name: ellipsoid, shape: { type: ellipsoid, diameters: [0.0018, 0.0011, 0.0008] }, density: 2500, count: 12 }
  - { name: capsule, shape: { type: capsule, diameter: 0.0007, length: 0.0024 }, density: 2500, count: 12 }
  - { name: cylinder, shape: { type: cylinder, diameter: 0.0015, length: 0.0007 }, density: 2500, count: 12 }
  - { name: box, shape: { type: box, size: [0.0013, 0.001, 0.0008] }, density: 2500, count: 12 }
time: { end: 0.3 }
