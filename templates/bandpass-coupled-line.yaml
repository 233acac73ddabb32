# Parallel-coupled lines, with CSRRs against both spurious bands (after Martín, Fig. 4.23).
device: bandpass
substrate: { name: RO3010, height: 0.635 mm }
topology: coupled-line
response: butterworth
order: 3
center: 2.4 GHz
bandwidth: 10 %
