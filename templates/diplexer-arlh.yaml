# Two filters of alternate right- and left-handed cells (after Martín, Fig. 4.27).
device: diplexer
substrate: { name: RO3010, height: 1.27 mm }
topology: arlh
transmit: [2.4 GHz]
receive: [3 GHz]
