# Six spirals beside a microstrip. Those of the 0s are shorted between their turns.
device: barcode
substrate: { name: RO4003C, height: 0.813 mm }
resonator: spiral
zero: shorted
frequencies: [2.2 GHz, 2.3 GHz, 2.4 GHz, 2.5 GHz, 2.6 GHz, 2.7 GHz]
code: 0b110101
