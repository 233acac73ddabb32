"""Prints each Touchstone file named as scikit-rf reads it, renormalised to 50 ohms."""
import contextlib
import json
import sys

import numpy

# Debian's scikit-rf is older than its NumPy, and talks as it loads.
for name, kind in (("complex", complex), ("float", float), ("int", int), ("bool", bool)):
    vars(numpy).setdefault(name, kind)
with contextlib.redirect_stdout(sys.stderr):
    import skrf


def pairs(values):
    return numpy.stack([values.real, values.imag], axis=-1).tolist()


def at_50_ohms(s, z0):
    if (z0 == 50).all():
        return s
    if z0.imag.any():
        return skrf.network.renormalize_s(s, z0, 50, s_def="traveling")
    # renormalize_s goes by way of Z, which a floating network lacks. Each step moves its port to the end.
    for port in range(z0.shape[1]):
        step = skrf.network.impedance_mismatch(z0[:, port].real, numpy.full(len(z0), 50.0))
        s = skrf.network.connect_s(s, 0, step, 0)
    return s


def read(path):
    network = skrf.Network(path)
    noise = skrf.Touchstone(path).noise
    return {
        "frequencies": network.f.tolist(),
        "references": pairs(network.z0),
        "s": pairs(at_50_ohms(network.s, network.z0)),
        "noise": [] if noise is None else noise.tolist(),
    }


with contextlib.redirect_stdout(sys.stderr):
    networks = [read(path) for path in sys.argv[1:]]
print(json.dumps(networks))
