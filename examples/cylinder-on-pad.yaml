description: A soft cylinder is pressed into a foam pad and drawn back, in plane strain and with friction.
domain: { size: [4, 3.2], origin: [-2, -0.8] }
contact: { model: hard, friction: 0.5, iterations: 3 }
solids:
  - name: cylinder
    shape: { type: sphere, diameter: 2 }
    position: [0, 1.05]
    density: 1
    youngsModulus: 400
    drag: 5
    elementSize: 0.1
    supports:
      - { region: { min: [-1, 1.6], max: [1, 2.1] }, displacement: [0, -0.25 * sin(pi * t / 4)^2] }
  - name: pad
    shape: { type: box, size: [3.2, 0.8] }
    position: [0, -0.4]
    density: 1
    youngsModulus: 100
    poissonRatio: 0.25
    drag: 5
    elementSize: 0.1
    supports: [{ region: { min: [-2, -0.8], max: [2, -0.8] } }]
time: { end: 4 }
