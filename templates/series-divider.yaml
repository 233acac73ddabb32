# Four equal outputs in phase at 1.92 GHz, between 0° lines of chips. Ports: 1 in, 2 to 5 the outputs from the nearest.
device: series-divider
substrate: { name: RO4003C, height: 0.813 mm }
frequency: 1.92 GHz
outputs: 4
