# A CRLH line of ten cells as a resonator: what lies on its gaps lowers the resonance and turns the phase.
device: crlh-sensor
substrate: { name: RO4003C, height: 0.813 mm }
variant: resonant
frequency: 2.4 GHz
