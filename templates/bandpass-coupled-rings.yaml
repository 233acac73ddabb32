# Open-loop resonators side by side, for the 2.45 GHz band.
device: bandpass
substrate: { name: RO4003C, height: 0.813 mm }
topology: coupled-rings
order: 3
center: 2.45 GHz
bandwidth: 5 %
