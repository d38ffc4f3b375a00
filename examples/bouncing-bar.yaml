description: Depouhon's elastic bar falls on a rigid floor, rings, and falls again. It regains its height after two bounces.
domain: { size: [10, 18], origin: [-5, 0] }
gravity: [0, -10]
rods:
  - { from: [0, 5], to: [0, 15], section: { width: 1, thickness: 1 }, density: 1, youngsModulus: 900, segments: 200 }
stops:
  - { position: [0, 0], normal: [0, 1], at: start, restitution: 1 }
time: { end: 5.3333 }
