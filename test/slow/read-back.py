"""Prints as JSON what other tools find in a file: `dxf FILE`, or `png FILE` as the row-by-row flips of a bitmap."""

import json
import sys

# Each reader imports its own packages: ezdxf takes longer to load than a bitmap takes to read.


def read_dxf(path):
    import ezdxf

    drawing = ezdxf.readfile(path)
    audit = drawing.audit()
    return {
        "problems": [entry.message for entry in audit.errors + audit.fixes],
        "millimetres": drawing.units == ezdxf.units.MM,
        "entities": [
            {"layer": entity.dxf.layer, "closed": entity.closed, "points": [list(point) for point in entity.vertices()]}
            for entity in drawing.modelspace()
        ],
    }


def read_png(path):
    import numpy as np
    from PIL import Image

    lit = np.array(Image.open(path).convert("L"))[::-1] > 127
    return [np.flatnonzero(np.diff(row, prepend=False, append=False)).tolist() for row in lit]


print(json.dumps({"dxf": read_dxf, "png": read_png}[sys.argv[1]](sys.argv[2])))
