description: Hot discs sink through oil and cool, while the oil that they warm rises.
domain: { size: [0.016, 0.028], cellSize: 0.000125 }
fluid: { density: 950, dynamicViscosity: 0.005 }
gravity: [0, -9.81]
scalar: { diffusivity: 1.5e-7, expansion: 0.0007, initial: 20 }
particles:
  - shape: { type: sphere, diameter: 0.0014 }
    density: 1050
    count: 24
    region: { min: [0, 0.019], max: [0.016, 0.028] }
    # A disc holds as much heat as 1.2 times its volume of oil.
    scalar: { capacity: 1.2, initial: 80 }
time: { end: 3 }
