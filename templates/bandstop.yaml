# A filter that keeps the 2.4 GHz band out of a receiver below 1.2 GHz: staggered CSRRs under a microstrip line.
device: bandstop
substrate: { name: RO3010, height: 1.27 mm }
line: microstrip
resonator: csrr
from: 2.2 GHz
to: 2.6 GHz
rejection: 20 dB
