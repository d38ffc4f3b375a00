description: Liakou's cantilever rattles between two walls under a shaking load.
domain: { size: [1.1, 0.3], origin: [-0.05, -0.15] }
rods:
  - from: [0, 0]
    to: [1, 0]
    section: { width: 1, thickness: 0.01 }
    density: 100
    bendingStiffness: 1
    theory: euler
    load: [0, sin(59.6 * t)]
    ends: [clamped, free]
stops:
  - { name: upper, position: [0, 3.37e-4], normal: [0, -1], restitution: 0.5 }
  - { name: lower, position: [0, -3.37e-4], normal: [0, 1], restitution: 0.5 }
time: { end: 0.6 }
output: { magnify: 300, gauges: [{ position: [1, 0] }, { position: [0.5, 0] }] }
