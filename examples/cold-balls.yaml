description: Ismail and Maury's two cold balls wind through a warm stream, and leave their trails in it.
domain:
  size: [6, 6, 12]
  origin: [-3, -3, -6]
  cells: [46, 46, 92]
  boundaries: { x: slip, y: slip, zMin: outflow, zMax: { type: inflow, velocity: [0, 0, -0.5] } }
# Their stream is a potential flow. This one is viscous, so the balls also stir it.
fluid: { density: 1, kinematicViscosity: 0.03, velocity: [0, 0, -0.5] }
scalar:
  diffusivity: 0.03
  initial: 1
  boundaries: { x: { value: 1 }, y: { value: 1 }, zMax: { value: 1 } }
bodies:
  - shape: &ball { type: sphere, diameter: 0.8 }
    position: [2, 0, 1]
    motion: { velocity: ["-2 * sin(t)", "2 * cos(t)", "0.45 * cos(t / 10)"] }
    scalar: { value: 0 }
  - shape: *ball
    position: [0, 0.5, -1]
    motion: { velocity: ["0.5 * cos(t)", "-0.5 * sin(t)", "-1.35 * cos(0.3 * t)"] }
    scalar: { value: 0 }
time: { end: 12 }
