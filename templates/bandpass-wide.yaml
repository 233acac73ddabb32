# Balanced hybrid cells, for a band that covers 4 to 6 GHz (after Martín, Fig. 4.31).
device: bandpass
substrate: { name: RO4003C, height: 0.813 mm }
topology: hybrid
order: 5
center: 4.6 GHz
bandwidth: 70 %
