# A filter that keeps the 5.8 GHz band out of a line: staggered SRR pairs behind a CPW.
device: bandstop
substrate: { name: RO4003C, height: 0.508 mm }
line: cpw
resonator: srr
from: 5.725 GHz
to: 5.875 GHz
rejection: 15 dB
require:
  - { s: S21, from: 0.2 * from, to: 0.79 * from, above: -1.5 dB }
  - { s: S21, from: 1.19 * to, to: 1.28 * to, above: -2.5 dB }
