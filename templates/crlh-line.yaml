# Three left-handed cells of CSRRs and series capacitors, which together advance the phase by 90° at 2 GHz.
device: crlh-line
substrate: { name: RO3010, height: 1.27 mm }
cell: csrr-gap
cells: 3
phase: -30 deg
frequency: 2 GHz
