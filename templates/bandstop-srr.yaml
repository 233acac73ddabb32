# A filter that keeps the 5.8 GHz band out of a line: staggered SRR pairs behind a CPW.
device: bandstop
substrate: { name: RO4003C, height: 0.508 mm }
line: cpw
resonator: srr
from: 5.725 GHz
to: 5.875 GHz
rejection: 15 dB
sweep: { from: 1 GHz, to: 8 GHz, points: 801 }
require:
  - { s: S21, from: 1.2 GHz, to: 4.5 GHz, above: -1.5 dB }
  - { s: S21, from: 7 GHz, to: 7.5 GHz, above: -2.5 dB }
