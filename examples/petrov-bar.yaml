description: Petrov's viscoelastic bar is driven along its length against a bound at each end.
domain: { size: [1.6, 0.4], origin: [-0.2, -0.2] }
rods:
  - from: [0, 0]
    to: [1, 0]
    section: { width: 20, thickness: 0.05 }
    density: 1
    youngsModulus: 1
    damping: 0.05
    segments: 27
    load: [-0.05 + 0.2 * sin(sqrt(2) * t) * cos(2 * x), 0]
stops:
  - { at: start, position: [-0.02, 0], normal: [1, 0] }
  - { at: end, position: [0.97, 0], normal: [1, 0] }
time: { end: 40 }
