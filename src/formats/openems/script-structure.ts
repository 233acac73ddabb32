/**
 * The part of the Python script that draws the board, its sources and its probes. It does without openEMS's port
 * classes: they have none for a CPW, and Debian 12's call aliases that NumPy has dropped.
 */
export const STRUCTURE = String.raw`
EPSILON_0 = 8.8541878128e-12
REFERENCE = 50.0


def nearest(lines, place):
    return int(np.argmin(np.abs(lines - place)))


def within(lines, low, high):
    """The first and last line in a span, or else the nearest twice."""
    found = lines[(lines >= low) & (lines <= high)]
    return (found[0], found[-1]) if len(found) else (lines[nearest(lines, (low + high) / 2)],) * 2


def around(lines, low, high):
    """The lines on the copper at both sides of a gap."""
    return lines[lines <= low][-1], lines[lines >= high][0]


def corners(axis, along, across, heights=(HEIGHT, HEIGHT)):
    """The two corners of a box, from its spans along an axis, across that, and in z."""
    x, y = (along, across) if axis == 0 else (across, along)
    return [x[0], y[0], heights[0]], [x[1], y[1], heights[1]]


def direction(axis, sign):
    return [sign * (each == axis) for each in range(3)]


def add_board(csx, scene, grid, finite, thickness):
    er = SUBSTRATE["er"]
    # A conductivity gives the loss tangent at one frequency only: the middle of the sweep.
    kappa = np.pi * (SWEEP[0] + SWEEP[1]) * EPSILON_0 * er * SUBSTRATE["tanDelta"]
    x0, y0, x1, y1 = scene["box"] if finite else (grid[0][0], grid[1][0], grid[0][-1], grid[1][-1])
    csx.AddMaterial("laminate", epsilon=er, kappa=kappa).AddBox([x0, y0, 0], [x1, y1, HEIGHT], priority=0)
    copper = csx.AddMetal("copper")
    for face, z in (("bottom", -thickness), ("top", HEIGHT)):
        for polygon in scene[face]:
            points = np.array(polygon, float).T
            # A solid's faces lie on grid lines, where rounding could put them out of it, so each is a sheet too.
            for level in {z, z + thickness}:
                copper.AddPolygon(points, "z", level, priority=10)
            if thickness:
                copper.AddLinPoly(points, "z", z, thickness, priority=10)
    for x0, y0, x1, y1 in scene["posts"]:
        copper.AddBox(*corners(0, within(grid[0], x0, x1), within(grid[1], y0, y1), (0, HEIGHT)), priority=10)


def add_resistor(csx, name, grid, gap, axis, ohms, drive):
    """Bridges a gap in the top copper, as a source if drive is not 0. Returns its spans along and across."""
    along = around(grid[axis], gap[axis], gap[axis + 2])
    across = within(grid[1 - axis], gap[1 - axis], gap[3 - axis])
    box = corners(axis, along, across)
    csx.AddLumpedElement(name, ny=axis, caps=True, R=ohms).AddBox(*box, priority=5)
    if drive:
        csx.AddExcitation(name + "_source", exc_type=0, exc_val=direction(axis, drive)).AddBox(*box, priority=5)
    return along, across


def add_current_probe(csx, name, axis, place, across, weight, thickness=0):
    box = corners(axis, (place, place), across, (HEIGHT, HEIGHT + thickness))
    csx.AddProbe(name, p_type=1, weight=weight, norm_dir=axis).AddBox(*box)


def add_part(csx, name, part, grid, driven):
    """Debian's openEMS has no lumped inductor, so each part is a port, and gets its impedance after the runs.

    Returns the probes whose weighted sums are its voltage, and its current into the board.
    """
    axis = part["axis"]
    along, across = add_resistor(csx, name, grid, part["gap"], axis, REFERENCE, int(driven))
    middle = grid[1 - axis][nearest(grid[1 - axis], np.mean(across))]
    csx.AddProbe(name + "_u", p_type=0, weight=-1).AddBox(*corners(axis, along, (middle, middle)))
    at = (nearest(grid[axis], along[0]) + nearest(grid[axis], along[1]) - 1) // 2
    add_current_probe(csx, name + "_i", axis, np.mean(grid[axis][at : at + 2]), across, 1)
    return {"u": {name + "_u": 1}, "i": {name + "_i": 1}}


def add_upright(csx, name, port, grid, driven):
    """A source from the bottom copper up to the end of a strip. Returns its probes."""
    axis, gap = port["axis"], port["gap"]
    end = within(grid[axis], gap[axis], gap[axis + 2])[port["outward"] > 0]
    across = within(grid[1 - axis], gap[1 - axis], gap[3 - axis])
    box = corners(axis, (end, end), across, (0, HEIGHT))
    csx.AddLumpedElement(name, ny=2, caps=True, R=REFERENCE).AddBox(*box, priority=5)
    if driven:
        csx.AddExcitation(name + "_source", exc_type=0, exc_val=direction(2, 1)).AddBox(*box, priority=5)
    middle = grid[1 - axis][nearest(grid[1 - axis], np.mean(across))]
    csx.AddProbe(name + "_u", p_type=0, weight=-1).AddBox(*corners(axis, (end, end), (middle, middle), (0, HEIGHT)))
    at = nearest(grid[2], HEIGHT / 3)
    halfway = (np.mean(grid[2][at : at + 2]),) * 2
    csx.AddProbe(name + "_i", p_type=1, weight=1, norm_dir=2).AddBox(*corners(axis, (end, end), across, halfway))
    return {"u": {name + "_u": 1}, "i": {name + "_i": 1}}


def add_port(csx, name, port, grid, driven, finite, thickness):
    """Returns the probes of the feed's voltage and its current into the board, and their distance from the plane."""
    if port["kind"] in ("gap", "upright"):
        return (add_part if port["kind"] == "gap" else add_upright)(csx, name, port, grid, driven)
    axis, outward = port["axis"], port["outward"]
    lines, crossing = grid[axis], grid[1 - axis]
    plane, middle = port["at"][axis], port["at"][1 - axis]
    strip = within(crossing, middle - port["width"] / 2, middle + port["width"] / 2)
    grounds = around(crossing, middle - port["opening"] / 2, middle + port["opening"] / 2)

    def fields(place, under):
        """Where the voltage lies, as boxes with the axis and the sign of their field."""
        if port["kind"] == "microstrip":
            return [(corners(axis, (place, place), under, (0, HEIGHT)), 2, -1)]
        slots = (((grounds[0], strip[0]), -1), ((strip[1], grounds[1]), 1))
        return [(corners(axis, (place, place), slot), 1 - axis, sign) for slot, sign in slots]

    reach = probe_distance(port, finite)
    if finite:
        for index, gap in enumerate(port["gaps"]):
            sign = 1 if gap[1 - axis] > middle else -1
            add_resistor(csx, f"{name}_{index}", grid, gap, 1 - axis, 2 * REFERENCE, sign * driven)
    elif driven:
        for index, (box, field, sign) in enumerate(fields(lines[nearest(lines, plane + outward * 3 * reach)], strip)):
            csx.AddExcitation(f"{name}_source{index}", exc_type=0, exc_val=direction(field, sign)).AddBox(*box)

    at = nearest(lines, plane + outward * reach)
    paths = fields(lines[at], (crossing[nearest(crossing, middle)],) * 2)
    for index, (box, _, sign) in enumerate(paths):
        csx.AddProbe(f"{name}_u{index}", p_type=0, weight=sign).AddBox(*box)
    # Currents lie halfway between the lines, so the voltage's place takes a share of two.
    steps = np.diff(lines[at - 1 : at + 2])
    for index in range(2):
        place = np.mean(lines[at - 1 + index : at + 1 + index])
        add_current_probe(csx, f"{name}_i{index}", axis, place, strip, -outward, thickness)
    return {
        "u": {f"{name}_u{index}": 1 / len(paths) for index in range(len(paths))},
        "i": {f"{name}_i{index}": steps[1 - index] / steps.sum() for index in range(2)},
        "distance": outward * (lines[at] - plane),
    }
`;
