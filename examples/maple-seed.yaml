description: Kim and Peskin's maple seed spins as it falls, in a box that follows it. Units are centimetres and grams.
domain:
  size: [3.2, 3.2, 3.2]
  origin: [-1.6, -1.6, -1.2]
  cellSize: 0.05
  boundaries: { x: periodic, y: periodic, zMax: outflow }
  follow: { body: seed, axis: z }
fluid: { density: 0.0012, dynamicViscosity: 0.0002, turbulence: les }
gravity: [0, 0, -980]
bodies:
  - name: seed
    position: [0, 0, 0]
    # Let go at rest, the seed dives for longer than this run lasts.
    velocity: [0, 0, -110]
    angularVelocity: [0, 0, 170]
    shape:
      type: compound
      parts:
        - density: 0.28
          shape:
            type: polygon
            thickness: 0.01
            # prettier-ignore
            points: [[0, 0], [0.15, -0.144], [0.3, -0.256], [0.45, -0.336], [0.6, -0.384], [0.75, -0.4], [0.9, -0.384], [1.05, -0.336], [1.2, -0.256], [1.35, -0.144], [1.5, 0], [1.35, 0.0216], [1.2, 0.0384], [1.05, 0.0504], [0.9, 0.0576], [0.75, 0.06], [0.6, 0.0576], [0.45, 0.0504], [0.3, 0.0384], [0.15, 0.0216]]
        - density: 2.8
          shape:
            type: polygon
            thickness: 0.01
            # prettier-ignore
            points: [[0, 0], [0.15, 0.0216], [0.3, 0.0384], [0.45, 0.0504], [0.6, 0.0576], [0.75, 0.06], [0.9, 0.0576], [1.05, 0.0504], [1.2, 0.0384], [1.35, 0.0216], [1.5, 0], [1.35, 0.0576], [1.2, 0.1024], [1.05, 0.1344], [0.9, 0.1536], [0.75, 0.16], [0.6, 0.1536], [0.45, 0.1344], [0.3, 0.1024], [0.15, 0.0576]]
        - { density: 18, shape: { type: sphere, diameter: 0.1 }, position: [0.05, 0, 0] }
time: { end: 0.5, step: 2.5e-5, speed: 280 }
