# Two axes on a bent CPW, with the published dimensions (Martín, Artificial Transmission Lines, Fig. 4.67).
device: displacement-sensor
substrate: { name: RO3010, height: 0.127 mm }
axes: 2
range: 0.3 mm
lineWidth: 1.67 mm
lineGap: 0.2 mm
ringLength: [9.95 mm, 13.4 mm]
directionLength: [7.05 mm, 7.8 mm]
ringBreadth: 1.67 mm
traceWidth: 0.2 mm
