# A gain block between two couplers, with a CRLH line that feeds its output back in phase in both bands.
# The block is a generic model. For a real board, give amplifier: { touchstone: FILE.s2p, part: NUMBER }.
device: recursive-filter
substrate: { name: RO4003C, height: 0.508 mm }
frequencies: [0.8 GHz, 1.7 GHz]
gain: 4 dB
