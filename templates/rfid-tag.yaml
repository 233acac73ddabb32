# A tag for the European and the American UHF band, with the laminate and the chip of Martín, Fig. 4.61.
device: rfid-tag
substrate: { name: RO3010, height: 0.127 mm }
frequencies: [867 MHz, 915 MHz]
chipResistance: 20 Ω
chipReactance: -485 Ω
