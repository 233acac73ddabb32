# A quadrature hybrid for two bands, with arms of chips between lines. Ports: 1 in, 2 through, 3 coupled, 4 isolated.
device: branch-line
substrate: { name: RO3010, height: 0.635 mm }
cell: smt
frequencies: [0.93 GHz, 1.78 GHz]
phases: [90 deg, 270 deg]
chipSize: "0402"
chipSeries: E24
