description: Forgacs and Mason's orbits. In one shear flow, three fibres of falling stiffness spring, turn like a snake, and coil.
domain:
  size: [56, 32, 48]
  origin: [-28, -16, -24]
  cellSize: 1
  boundaries: { x: periodic, y: { type: leesEdwards, shearRate: 0.002 }, z: periodic }
fluid: { density: 1, dynamicViscosity: 1 }
rods:
  - name: springy
    from: [20, -1, 16]
    to: [-20, 1, 16]
    bendingStiffness: 20
    diameter: 2
    density: 1
    youngsModulus: 100
    # One end starts hooked. A symmetric fibre would turn as an S.
    displacement: &hook [0, "4 * max(0, -x / 20)^4", "0.5 * max(0, -x / 20)^4"]
  - {
      name: snake,
      from: [20, -1, 0],
      to: [-20, 1, 0],
      bendingStiffness: 0.5,
      diameter: 2,
      density: 1,
      youngsModulus: 100,
      displacement: *hook,
    }
  - {
      name: coiled,
      from: [20, -1, -16],
      to: [-20, 1, -16],
      bendingStiffness: 0.02,
      diameter: 2,
      density: 1,
      youngsModulus: 100,
      displacement: *hook,
    }
time: { end: 8000, step: 1 }
