"""Prints SciPy's analogue prototypes as JSON: for each request on standard input, its zeros and poles."""
import json
import sys

from scipy import signal

PROTOTYPES = {"butterworth": signal.buttap, "chebyshev": signal.cheb1ap, "elliptic": signal.ellipap}


def answer(request):
    zeros, poles, gain = PROTOTYPES[request["response"]](*request["arguments"])
    _, response = signal.freqs_zpk(zeros, poles, gain, request["omegas"])
    return {
        "zeros": sorted(zero.imag for zero in zeros if zero.imag > 0),
        "poles": sorted([pole.imag, pole.real] for pole in poles),
        "transmission": [abs(value) for value in response],
    }


json.dump([answer(request) for request in json.load(sys.stdin)], sys.stdout)
