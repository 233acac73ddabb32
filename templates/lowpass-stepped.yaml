# Stepped impedance, with CSRRs under its access lines against the spurious band.
device: lowpass
substrate: { name: RO3010, height: 1.27 mm }
topology: stepped
order: 5
cutoff: 1 GHz
