# Four transistors on CRLH lines of chips. Ports: 1 in, 2 forward output, 3 reverse output.
# The transistor is a generic model. For a real board, give transistor: { touchstone: FILE.s2p, part: NUMBER }.
device: distributed-amplifier
substrate: { name: RO4003C, height: 0.508 mm }
forward: 440 MHz
reverse: 640 MHz
