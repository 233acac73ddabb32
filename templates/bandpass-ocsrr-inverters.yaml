# Three equal OCSRR pairs between quarter-wave inverters in CPW.
device: bandpass
substrate: { name: RO3010, height: 0.635 mm }
topology: ocsrr-inverters
center: 2.4 GHz
bandwidth: 30 %
