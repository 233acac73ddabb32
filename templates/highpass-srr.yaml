# Three balanced cells of SRRs and shunt strips in CPW (after Martín, Fig. 4.36).
device: highpass
substrate: { name: RO3010, height: 1.27 mm }
cell: srr-strip
cutoff: 1.5 GHz
