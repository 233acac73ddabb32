"""S11 of test/faults/data/finite-patch.yaml from openEMS: python3 finite-patch.py EDGE_CELL_MM OUT.s1p"""
import os
import sys
import tempfile

import numpy as np

np.float, np.int = float, int  # openEMS 0.0.35 still uses these names.
from CSXCAD import ContinuousStructure
from openEMS import openEMS
from openEMS.physical_constants import C0, EPS0

CELL, OUT = float(sys.argv[1]), os.path.abspath(sys.argv[2])
ER, TAN_DELTA, HEIGHT = 3.55, 0.0027, 0.813
CENTRE, HALF_BAND, DURATION = 2.4e9, 1e9, 7e-9
AIR, AIR_CELL, BOARD_CELL = 30, 5, 5 * CELL
MIRROR, PORT_X = 35, 63.5


def thirds(edge, outward):
    """A third of a cell inside the copper and two thirds outside."""
    return [edge - outward * CELL / 3, edge + outward * 2 * CELL / 3]


def graded(fixed, board):
    """Lines through the fixed ones, with cells that grow away from them."""
    fixed, lines = np.array(sorted(fixed)), []
    for start, end in zip(fixed, fixed[1:]):
        at = np.linspace(start, end, 2001)
        longest = BOARD_CELL if board[0] < (start + end) / 2 < board[1] else AIR_CELL
        nearest = np.abs(at[:, None] - fixed[np.abs(fixed - np.clip(fixed, *board)) < 1]).min(axis=1)
        cells = np.cumsum((at[1] - at[0]) / np.minimum(longest, CELL + 0.35 * nearest))
        count = max(1, int(np.ceil(cells[-1] - 0.2)))
        lines += [start, *np.interp(np.arange(1, count) * cells[-1] / count, cells, at)]
    return [*lines, fixed[-1]]


def spectrum(time, signal, frequencies):
    """The Fourier transform, with the ringing that outlasts the run continued by a matrix pencil."""
    tail = signal[len(signal) // 2 :]
    rows = np.linalg.svd(np.lib.stride_tricks.sliding_window_view(tail, len(tail) // 2))[2][:6].T
    poles = np.linalg.eigvals(np.linalg.pinv(rows[:-1]) @ rows[1:])
    powers = poles ** np.arange(len(tail) + 1)[:, None]
    onward = np.linalg.lstsq(powers[:-1], tail, rcond=None)[0] * powers[-1]
    step = np.exp(-2j * np.pi * frequencies * (time[1] - time[0]))[:, None]
    rest = (onward * step / (1 - poles * step)).sum(axis=1) * np.exp(-2j * np.pi * frequencies * time[-1])
    return np.exp(-2j * np.pi * np.outer(frequencies, time)) @ signal + rest


far = AIR + 8 * AIR_CELL
layers = round(1.6 / CELL)
x = graded([-far, 0, *thirds(12, -1), *thirds(34, 1), *thirds(44.5, 1), PORT_X, 63.8, 64, 64 + far], (0, 64))
# openEMS puts a magnetic wall midway between its first two lines.
y = graded([MIRROR - CELL / 2, MIRROR + CELL / 2, *thirds(35.9, 1), *thirds(37, -1), *thirds(55, 1), 70, 70 + far], (35, 70))
beside = [-HEIGHT / layers, HEIGHT + HEIGHT / layers]
z = graded([-far, *beside, *np.linspace(0, HEIGHT, layers + 1), HEIGHT + far], (0, HEIGHT))

model = ContinuousStructure()
grid = model.GetGrid()
grid.SetDeltaUnit(1e-3)
for axis, lines in zip("xyz", (x, y, z)):
    grid.SetLines(axis, lines)
courant = 1e-3 / C0 / np.sqrt(sum(np.diff(lines).min() ** -2 for lines in (x, y, z)))
solver = openEMS(NrTS=int(DURATION / courant), EndCriteria=0, TimeStep=courant)
solver.SetCSX(model)
solver.SetGaussExcite(CENTRE, HALF_BAND)
solver.SetBoundaryCond(["PML_8", "PML_8", "PMC", "PML_8", "PML_8", "PML_8"])

laminate = model.AddMaterial("laminate", epsilon=ER, kappa=2 * np.pi * CENTRE * EPS0 * ER * TAN_DELTA)
laminate.AddBox([0, 0, 0], [64, 70, HEIGHT])
copper = model.AddMetal("copper")
copper.AddBox([0, 0, 0], [64, 70, 0], priority=10)
for x0, y0, x1, y1 in [(12, 15, 34, 55), (12, 37, 44.5, 55), (12, 34.1, 63.8, 35.9)]:
    copper.AddBox([x0, y0, HEIGHT], [x1, y1, HEIGHT], priority=10)
# Half of the port has twice its resistance.
port = solver.AddLumpedPort(1, 100, [PORT_X, y[1], 0], [PORT_X, thirds(35.9, 1)[0], HEIGHT], "z", 1, priority=5)

frequencies = np.linspace(2.3e9, 2.6e9, 301)
with tempfile.TemporaryDirectory() as folder:
    solver.Run(folder, numThreads=1)
    voltage, current = (
        spectrum(*np.loadtxt(f"{folder}/{names[0]}", comments="%").T, frequencies)
        for names in (port.U_filenames, port.I_filenames)
    )
    os.chdir(os.path.dirname(OUT))  # The run moves into its folder.
s11 = (voltage - 100 * current) / (voltage + 100 * current)
header = f"! openEMS 0.0.35, edge cells of {CELL} mm, {len(x)} x {len(y)} x {len(z)} lines\n# GHz S RI R 50"
np.savetxt(OUT, np.c_[frequencies / 1e9, s11.real, s11.imag], fmt="%.3f %.5f %.5f", header=header, comments="")
print(f"Deepest at {frequencies[np.abs(s11).argmin()] / 1e9:.3f} GHz: {20 * np.log10(np.abs(s11).min()):.1f} dB")
