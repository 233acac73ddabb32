# A Wilkinson divider for 0.9 and 1.8 GHz, with two CSRR/gap cells and a chip resistor.
device: divider
topology: wilkinson
substrate: { name: RO3010, height: 0.635 mm }
cell: csrr-gap
frequencies: [0.9 GHz, 1.8 GHz]
