description: An impeller from a mesh file keeps beads aloft in a round tank.
domain: { size: [0.066, 0.066, 0.06], origin: [-0.033, -0.033, 0], cellSize: 0.001, boundaries: { zMax: slip } }
fluid: { density: 1200, dynamicViscosity: 0.04 }
gravity: [0, 0, -9.81]
bodies:
  - name: tank
    shape: { type: cylinder, diameter: 0.063, length: 0.08 }
    position: [0, 0, 0.03]
    orientation: { axis: [0, 1, 0], degrees: 90 }
    container: true
  # The file is in millimetres. With no position, the shape stays where it was drawn.
  - name: impeller
    shape: { type: mesh, file: stirred-suspension.obj, scale: 0.001 }
    motion: { angularVelocity: [0, 0, "30 * tanh(10 * t)"] }
particles:
  - { shape: { type: sphere, diameter: 0.006 }, density: 1260, count: 80 }
time: { end: 1 }
