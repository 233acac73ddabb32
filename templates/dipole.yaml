# A dipole for GPS and 2.4 GHz, with an OCSRR in each arm (after Martín, Fig. 4.55).
device: dipole
substrate: { name: RO4003C, height: 0.813 mm }
bands: [[1.565 GHz, 1.585 GHz], [2.4 GHz, 2.48 GHz]]
