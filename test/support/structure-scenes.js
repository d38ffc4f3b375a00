// Small scenes that between them reach every branch of the structures' kernels.

const bar = { diameter: 0.1, density: 1, youngsModulus: 2000, segments: 6 };
const gel = { density: 1.5, youngsModulus: 0.15, damping: 0.05 };

export const structureScenes = {
  "dry rods that strike stops and each other's joints": {
    domain: { size: [5, 3, 3], origin: [-1, -1.5, -1.5] },
    gravity: [0, -1, 0.2],
    rods: [
      {
        ...bar,
        name: "a",
        from: [0, 0, 0],
        to: [1, 0.1, 0.2],
        theory: "timoshenko",
        damping: 0.5,
        curvature: [0.1, 0.2, 0],
        ends: [{ type: "clamped", displacement: [0, "0.01 * sin(9 * t)", 0], angularVelocity: [0.5, 0, 0] }, "free"],
      },
      {
        ...bar,
        name: "b",
        from: [2, 0.1, 0.2],
        to: [1, 0.1, 0.2],
        gao: { axialLoad: 0.01, stiffening: 2 },
        load: [0, "0.02 * x * cos(t)", 0],
        ends: ["clamped", "free"],
      },
      {
        ...bar,
        name: "c",
        from: [0, 1, 0],
        to: [1, 1, 0],
        velocity: [0.2, 0, 0],
        drag: 0.5,
        ends: ["free", { moment: [0, 1e-4, 0] }],
      },
      { ...bar, name: "d", from: [1.01, 1, 0], to: [2, 1, 0] },
    ],
    joints: [
      { between: ["a", "b"], clearance: 0.001, stiffness: 5 },
      { between: ["c", "d"], stiffness: 50 },
    ],
    stops: [
      { on: "d", at: "end", position: [2.005, 1, 0], normal: [-1, 0, 0], stiffness: 5, unloadingStiffness: 20 },
      { on: "c", position: [0, 0.985, 0], normal: [0.01, 1, 0] },
    ],
    time: { steps: 120, step: 0.002, dissipation: 0.3 },
  },

  "dry rods, a solid and a sheet that fall on each other and on bodies": {
    domain: { size: [3, 3, 3], boundaries: { x: "periodic", yMin: { type: "wall", velocity: [0.1, 0, 0] } } },
    gravity: [0, -2, 0],
    contact: { restitution: 0.3, friction: 0.3 },
    bodies: [
      {
        shape: { type: "sphere", diameter: 0.3 },
        position: [0.4, 0.53, 1.62],
        density: 1,
        velocity: [0, -0.3, 0],
        angularVelocity: [1, 0, 2],
      },
      {
        shape: { type: "box", size: [0.3, 0.3, 0.3] },
        position: [2.75, 0.16, 1.5],
        motion: "fixed",
        orientation: { axis: [0, 1, 0.1], degrees: 20 },
      },
    ],
    rods: [
      { ...bar, youngsModulus: 200, from: [2.6, 0.372, 1.5], to: [3.7, 0.35, 1.55], velocity: [0, -0.1, 0] },
      { ...bar, youngsModulus: 200, from: [0.1, 0.47, 1.1], to: [0.2, 0.47, 2], velocity: [0.1, -0.4, 0] },
    ],
    solids: [
      {
        shape: { type: "box", size: [0.4, 0.2, 0.4] },
        position: [1.5, 0.102, 1.5],
        elementSize: 0.2,
        density: 1,
        youngsModulus: 30,
        damping: 0.05,
      },
      {
        shape: { type: "box", size: [0.3, 0.02, 0.3] },
        thickness: 0.02,
        position: [1.52, 0.222, 1.47],
        orientation: { axis: [1, 2, 0], degrees: 5 },
        elementSize: 0.15,
        density: 1,
        youngsModulus: 30,
        damping: 0.02,
        velocity: [0.1, -0.2, 0],
      },
    ],
    time: { steps: 60, step: 0.002 },
  },

  "dry 2D solids in hard contact, against a stop": {
    domain: { size: [3, 2] },
    gravity: [0.3, -1],
    contact: { model: "hard", friction: 0.2, iterations: 3 },
    solids: [
      {
        name: "base",
        shape: { type: "box", size: [1, 0.4] },
        position: [1, 0.2],
        elementSize: 0.2,
        density: 1,
        youngsModulus: 50,
        damping: 0.2,
      },
      {
        shape: { type: "sphere", diameter: 0.5 },
        position: [1.04, 0.652],
        elementSize: 0.125,
        density: 1,
        youngsModulus: 50,
        damping: 0.2,
        velocity: [0, -0.1],
      },
    ],
    stops: [{ on: "base", position: [1.5002, 0], normal: [-1, 0], stiffness: 20 }],
    time: { steps: 40, step: 0.004 },
  },

  "fibres, a capsule and a sliding screen between Lees-Edwards faces": {
    domain: {
      size: [16, 16, 12],
      cellSize: 1,
      boundaries: { x: "periodic", y: { type: "leesEdwards", shearRate: 0.003 }, z: "periodic" },
    },
    fluid: { density: 1, kinematicViscosity: 0.2 },
    rods: [
      {
        from: [3, 13, 4],
        to: [7, 19, 5],
        diameter: 2.2,
        density: 1.2,
        youngsModulus: 2,
        segments: 4,
        velocity: [0.02, 0.01, 0.02],
      },
      { from: [1, 15.5, 6.3], to: [9, 15, 6.4], diameter: 0.8, density: 1, bendingStiffness: 0.3, segments: 4 },
    ],
    solids: [{ ...gel, shape: { type: "sphere", diameter: 3.5 }, thickness: 0.2, position: [12, 11, 6] }],
    screens: [{ axis: "y", position: 6, pitch: 8, diameter: 1.5, velocity: ["0.01 * cos(t / 30)", 0, 0] }],
    time: { steps: 40, step: 1 },
  },

  "a flag and a soft disc in a stream that is held": {
    domain: { size: [32, 20], cellSize: 1, boundaries: { x: "periodic" } },
    fluid: { density: 1, kinematicViscosity: 0.1, meanVelocity: [0.03, 0] },
    gravity: [0, -1e-4],
    rods: [
      { from: [20, 0], to: [20, 9], diameter: 2, density: 2, youngsModulus: 5, segments: 5, ends: ["clamped", "free"] },
    ],
    solids: [{ ...gel, shape: { type: "sphere", diameter: 7 }, position: [15.2, 6.3] }],
    time: { steps: 80, step: 1 },
  },
};
