# Two axes on a bent CPW, with the rings and the strip of Martín, Fig. 4.67. The slots give 50 Ω on the laminate.
device: displacement-sensor
substrate: { name: RO3010, height: 0.127 mm }
axes: 2
range: 0.3 mm
lineWidth: 1.67 mm
ringLength: [9.95 mm, 13.4 mm]
directionLength: [7.05 mm, 7.8 mm]
ringBreadth: 1.67 mm
traceWidth: 0.2 mm
