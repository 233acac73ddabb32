# Hybrid cells and an inductive transformer, for a radar's sweep (after Martín, Fig. 4.34).
device: filter-splitter
substrate: { name: RO4003C, height: 0.813 mm }
from: 1 GHz
to: 1.5 GHz
