description: A nylon sphere falls through silicone oil at Re 12, as in ten Cate's third experiment.
domain: { size: [0.1, 0.1, 0.16], cells: [55, 55, 88] }
fluid: { density: 962, dynamicViscosity: 0.113 }
gravity: [0, 0, -9.81]
bodies:
  - { shape: { type: sphere, diameter: 0.015 }, position: [0.05, 0.05, 0.1275], density: 1120 }
time: { end: 1.8 }
