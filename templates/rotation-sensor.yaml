# Measures an angle from 0° to 90° by the depth of a round ELC's notch.
device: rotation-sensor
substrate: { name: RO3010, height: 1.27 mm }
frequency: 1.5 GHz
