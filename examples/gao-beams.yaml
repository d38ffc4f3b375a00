description: Two Gao beams meet tip to tip in a joint with clearance. The sweep raises the axial load on the right one until it buckles.
domain: { size: [1.1, 0.4], origin: [-0.05, -0.2] }
rods:
  - name: left
    from: [0, 0]
    to: [0.5, 0]
    section: { width: 1, thickness: 0.01 }
    density: 100
    bendingStiffness: 14.7
    gao: { stiffening: 13.33 }
    displacement: [0, 2.5e-5 * x^3]
    ends: [clamped, free]
  - name: right
    from: [1, 0]
    to: [0.5, 0]
    section: { width: 1, thickness: 0.01 }
    density: 100
    bendingStiffness: 7.35
    gao: { stiffening: 36.67 }
    displacement: [0, 2.5e-5 * (1 - x)^3]
    ends: [clamped, free]
joints:
  - { between: [left, right], clearance: 4e-7, stiffness: 1e4 }
sweep:
  rods[1].gao.axialLoad: [0, 100, 200]
time: { end: 0.2, step: 5e-5 }
output: { magnify: 10000 }
