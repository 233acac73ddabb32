# Two equal CRLH lines in antiphase between Wilkinson dividers: the output is null until one of them is loaded.
device: crlh-sensor
substrate: { name: RO4003C, height: 0.813 mm }
variant: differential
frequency: 2.4 GHz
