# A left-handed cell between two right-handed ones (after Martín, §4.2.3.3).
device: bandpass
substrate: { name: RO3010, height: 1.27 mm }
topology: arlh
center: 2.4 GHz
bandwidth: 10 %
