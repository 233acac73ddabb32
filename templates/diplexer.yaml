# A diplexer for GSM-850 and DCS-1800. Ports: 1 transmitter, 2 receiver, 3 antenna, 4 a 50 Ω load.
device: diplexer
substrate: { name: RO3010, height: 0.635 mm }
transmit: [0.83 GHz, 1.8 GHz]
receive: [0.89 GHz, 1.73 GHz]
