# A 180° hybrid for 1.7 GHz in under a third of the usual area. Ports: 1 difference, 2 sum, 3 and 4 outputs.
device: rat-race
substrate: { name: RO3010, height: 0.635 mm, er: 10.2 }
frequency: 1.7 GHz
sweep: { from: 0.8 GHz, to: 2.6 GHz, points: 801 }
require:
  - { s: S11, from: 1.5 GHz, to: 1.95 GHz, below: -10 dB }
  - { s: S21, from: 1.45 GHz, to: 2 GHz, below: -15 dB }
  - { s: S31, from: 1.6 GHz, to: 1.85 GHz, above: -3.9 dB }
  - { s: S41, from: 1.6 GHz, to: 1.85 GHz, above: -3.9 dB }
  - { s: S41/S31, from: 1.45 GHz, to: 2.05 GHz, phase: 180 deg, within: 5 deg }
  - { s: S42/S32, from: 1.45 GHz, to: 2.05 GHz, phase: 0 deg, within: 5 deg }
