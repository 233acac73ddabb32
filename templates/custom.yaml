# A 50 Ω microstrip with an open stub, a quarter wave long near 3.5 GHz. Bare numbers are millimetres.
device: custom
substrate: { name: RO4003C, height: 0.508 mm }
sweep: { from: 1 GHz, to: 6 GHz, points: 501 }
outline: [0, 0, 16, 22]
top:
  copper:
    - [[0, 4.45], [16, 4.45], [16, 5.55], [0, 5.55]]
    - [[7.45, 5.55], [8.55, 5.55], [8.55, 18.2], [7.45, 18.2]]
bottom: { plane: true }
ports:
  - { at: [0, 5], side: west, line: microstrip }
  - { at: [16, 5], side: east, line: microstrip }
