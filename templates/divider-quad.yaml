# A Y-junction divider for both GSM bands and GPS L5 and L1, with one extended CRLH cell in a CPW.
device: divider
substrate: { name: RO3010, height: 0.254 mm }
cell: e-crlh
frequencies: [0.9 GHz, 1.17645 GHz, 1.57542 GHz, 1.8 GHz]
