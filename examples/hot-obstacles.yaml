description: Air rises from two hot cylinders, past an insulated plate, in a box with cold sides.
domain: { size: [0.06, 0.06], cells: [120, 120] }
fluid: { density: 1.2, kinematicViscosity: 1.5e-5 }
gravity: [0, -9.81]
scalar:
  diffusivity: 2.1e-5
  expansion: 0.0034
  initial: 20
  boundaries: { x: { value: 20 } }
bodies:
  - { shape: &pipe { type: sphere, diameter: 0.01 }, position: [0.02, 0.014], motion: fixed, scalar: { value: 40 } }
  - { shape: *pipe, position: [0.043, 0.022], motion: fixed, scalar: { value: 35 } }
  - shape: { type: box, size: [0.018, 0.003] }
    position: [0.024, 0.04]
    orientation: { degrees: 20 }
    motion: fixed
time: { end: 4 }
