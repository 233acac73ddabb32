# A CSRR with a chosen tank under a 50 Ω microstrip, on a test board.
device: element
substrate: { name: RO3010, height: 1.27 mm }
cell: csrr
target: { Lc: 2 nH, Cc: 3.5 pF }
