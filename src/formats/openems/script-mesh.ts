/** The part of the Python script that places the grid's lines. */
export const MESH = String.raw`
LIGHT = 299792458e3  # mm/s
HEIGHT = SUBSTRATE["height"]
GROWTH = 0.35  # of a cell's size, per distance from the nearest edge
CELLS_PER_WAVELENGTH = 20
ABSORBER_CELLS = 8


def lines_at_edges(edges, cell):
    """A sheet acts as if it reached a third of a cell past its last line, so that line goes as far inside it.

    Lines that would crowd each other, and so shorten the time step, become one, nearest to the longest edges.
    """
    wanted = sorted([place + side * cell / 3, length] for place, side, length in edges)
    while len(wanted) > 1:
        steps = np.diff([place for place, _ in wanted])
        at = int(np.argmin(steps))
        if steps[at] >= cell / 2:
            break
        (a, a_length), (b, b_length) = wanted[at : at + 2]
        wanted[at : at + 2] = [[(a * a_length + b * b_length) / (a_length + b_length), a_length + b_length]]
    return [place for place, _ in wanted]


def graded(fixed, fine, cell, largest):
    """Lines through those that are fixed: a cell apart in the fine spans, and up to largest(x) away from them."""
    lines = [fixed[0]]
    for start, stop in zip(fixed, fixed[1:]):
        x = np.linspace(start, stop, 2001)
        away = np.min([np.maximum(0, np.maximum(low - x, x - high)) for low, high in fine], axis=0)
        density = 1 / np.minimum(largest(x), cell + GROWTH * np.maximum(0, away - cell))
        count = np.concatenate([[0], np.cumsum(np.diff(x) * (density[1:] + density[:-1]) / 2)])
        cells = max(1, int(np.ceil(count[-1] - 0.4)))
        lines += [*np.interp(np.arange(1, cells) * count[-1] / cells, count, x), stop]
    return np.array(lines)


def probe_distance(port, finite):
    """From the reference plane out to the probes: where a circuit's near field has died, and short of any launch."""
    return max(1.5, 1.5 * HEIGHT) if finite else max(2, 2 * HEIGHT, port["opening"] / 2)


def make_grid(scene, cell, finite, copper):
    """The lines along x, y and z, and the kinds of the six walls."""
    in_air = LIGHT / SWEEP[1] / CELLS_PER_WAVELENGTH
    in_laminate = in_air / np.sqrt(SUBSTRATE["er"])
    cell = min(cell, in_laminate)
    box = scene["box"]
    # A quarter wavelength at mid-sweep for what radiates; else enough for the fringing fields.
    air = LIGHT / (SWEEP[0] + SWEEP[1]) / 2 if finite else min(max(10, 10 * HEIGHT), 20 * in_air)
    grid, walls = [], []
    for axis in range(3):
        if axis == 2:
            low, high, fixed, slants, ports = 0, HEIGHT, sorted({-copper, 0, HEIGHT, HEIGHT + copper}), [], []
        else:
            low, high = box[axis], box[axis + 2]
            fixed, slants = lines_at_edges(scene["hints"][axis]["edges"], cell), scene["hints"][axis]["slants"]
            ports = [port for port in scene["ports"] if port["axis"] == axis]
        fine = [(place, place) for place in fixed] + slants or [(low, high)]
        for place in (low, high) if finite else ():
            if all(abs(place - other) > cell / 2 for other in fixed):
                fixed.append(place)
        # A feed holds its probes, its source as far again and more, and a stretch before the wall.
        feeds = [[3.5 * probe_distance(p, finite) for p in ports if p["outward"] == side] for side in (-1, 1)]
        margins = [air if finite or not lengths else max(lengths) for lengths in feeds]

        def largest(x):
            away = np.maximum(0, np.maximum(low - x, x - high)) if finite or axis == 2 else 0 * x
            size = np.minimum(in_air, in_laminate + GROWTH * away)
            for port in ports:
                reach = probe_distance(port, finite)
                off = np.abs(x - port["at"][axis] - port["outward"] * reach)
                size = np.minimum(size, max(cell, reach / 4) + GROWTH * np.maximum(0, off - reach))
            return size

        lines = graded(sorted([low - margins[0], *fixed, high + margins[1]]), fine, cell, largest)
        absorbs = [finite or bool(lengths) for lengths in feeds]
        before, after = (np.arange(1, 1 + ABSORBER_CELLS * absorbing) for absorbing in absorbs)
        first, last = lines[1] - lines[0], lines[-1] - lines[-2]
        grid.append(np.concatenate([lines[0] - first * before[::-1], lines, lines[-1] + last * after]))
        walls += [f"PML_{ABSORBER_CELLS}" if absorbing else "MUR" for absorbing in absorbs]
    return grid, walls
`;
