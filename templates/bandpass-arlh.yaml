# A left-handed cell between two right-handed ones, with a zero on each side of the band.
device: bandpass
substrate: { name: RO3010, height: 1.27 mm }
topology: arlh
center: 2.4 GHz
bandwidth: 10 %
