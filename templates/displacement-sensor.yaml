# Measures up to 0.3 mm across a CPW by the depth of one ring's notch. A second ring tells which way.
device: displacement-sensor
substrate: { name: RO3010, height: 0.254 mm }
frequency: 2.4 GHz
range: 0.3 mm
