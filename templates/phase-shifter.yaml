# Two outputs 90° apart from 1.45 to 1.95 GHz. Ports: 1 in, 2 the output that leads, 3 the one that lags.
device: phase-shifter
substrate: { name: RO3010, height: 0.635 mm }
frequency: 1.7 GHz
phase: 90 deg
bandwidth: 30 %
