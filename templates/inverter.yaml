# A 35.35 Ω quarter-wave inverter for 0.9 and 1.8 GHz, with one CSRR/gap cell.
device: inverter
substrate: { name: RO3010, height: 0.635 mm }
cell: csrr-gap
impedance: 35.35 Ω
frequencies: [0.9 GHz, 1.8 GHz]
