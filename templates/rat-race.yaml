# A 180° hybrid for 1.7 GHz in under a third of the usual area. Ports: 1 difference, 2 sum, 3 and 4 outputs.
device: rat-race
substrate: { name: RO3010, height: 0.635 mm }
frequency: 1.7 GHz
require:
  - { s: S11, from: 0.88 * frequency, to: 1.15 * frequency, below: -10 dB }
  - { s: S21, from: 0.85 * frequency, to: 1.18 * frequency, below: -15 dB }
  - { s: S31, from: 0.94 * frequency, to: 1.09 * frequency, above: -3.9 dB }
  - { s: S41, from: 0.94 * frequency, to: 1.09 * frequency, above: -3.9 dB }
  - { s: S41/S31, from: 0.85 * frequency, to: 1.21 * frequency, phase: 180 deg, within: 5 deg }
  - { s: S42/S32, from: 0.85 * frequency, to: 1.21 * frequency, phase: 0 deg, within: 5 deg }
