# A microstrip CRLH antenna with its broadside at 3.9 GHz (after Martín, Fig. 4.45).
device: leaky-wave-antenna
substrate: { er: 2.2, tanDelta: 0.0009, height: 1.575 mm }
broadside: 3.9 GHz
leaked: 75 %
