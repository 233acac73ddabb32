/** The part of the Python script that runs openEMS and turns its probes into S-parameters. */
export const RUN = String.raw`
FREQUENCIES = np.linspace(*SWEEP)


def spectrum(folder, probes):
    """Of the weighted sum of some probes; and its peak, over all the run and over its last tenth."""
    total, peak, tail = 0, 0, 0
    for name, weight in probes.items():
        time, value = np.loadtxt(os.path.join(folder, name), comments="%", usecols=(0, 1), unpack=True)
        # Fading out the end keeps what still rings from rippling the whole sweep.
        fade = np.sin(np.pi / 2 * np.clip(5 * (1 - time / time[-1]), 0, 1)) ** 2
        total += weight * np.array([np.exp(-2j * np.pi * f * time) @ (value * fade) for f in FREQUENCIES])
        peak, tail = max(peak, np.abs(value).max()), max(tail, np.ptp(value[time > 0.9 * time[-1]]) / 2)
    return total, peak, tail


def at_reference_plane(port, distance, voltage, current):
    known, impedance, permittivity = np.array(port["line"]).T
    impedance = np.interp(FREQUENCIES, known, impedance)
    angle = 2 * np.pi * FREQUENCIES * np.sqrt(np.interp(FREQUENCIES, known, permittivity)) * distance / LIGHT
    cos, sin = np.cos(angle), 1j * np.sin(angle)
    return voltage * cos - current * impedance * sin, current * cos - voltage / impedance * sin


def run(scene, grid, walls, driven, options):
    """Drives one terminal, counting the ports and then the parts. Returns all voltages and currents, and the ringing."""
    ports, parts = scene["ports"], scene["parts"]
    fdtd = openEMS(NrTS=1e9, EndCriteria=1e-6)
    fdtd.SetMaxTime(options.time * 1e-9)
    fdtd.SetGaussExcite(0.55 * SWEEP[1], 0.55 * SWEEP[1])
    fdtd.SetBoundaryCond(walls)
    csx = ContinuousStructure()
    fdtd.SetCSX(csx)
    csx.GetGrid().SetDeltaUnit(1e-3)
    for axis, lines in zip("xyz", grid):
        csx.GetGrid().SetLines(axis, lines)
    model = options.finite, options.copper
    add_board(csx, scene, grid, *model)
    terminals = [add_port(csx, f"port{n + 1}", port, grid, n == driven, *model) for n, port in enumerate(ports)]
    terminals += [add_part(csx, part["name"], part, grid, len(ports) + n == driven) for n, part in enumerate(parts)]
    if options.xml:
        csx.Write2XML(options.xml)
        sys.exit()

    home = os.getcwd()
    with tempfile.TemporaryDirectory() as temporary:
        folder = os.path.realpath(temporary)
        try:
            fdtd.Run(folder, verbose=0, numThreads=options.threads)
        finally:
            os.chdir(home)
        voltages, peaks, tails = zip(*(spectrum(folder, terminal["u"]) for terminal in terminals))
        readings = [(voltage, spectrum(folder, terminal["i"])[0]) for voltage, terminal in zip(voltages, terminals)]
    for n, port in enumerate(ports):
        if "distance" in terminals[n]:
            readings[n] = at_reference_plane(port, terminals[n]["distance"], *readings[n])
    return np.array(readings), max(tails) / max(peaks)


def impedance_of(circuit):
    """From node "pad" to node "0" of a list of R, L and C."""
    nodes = ["0", "pad", *sorted({node for element in circuit for node in element[2:]} - {"0", "pad"})]
    s = 2j * np.pi * FREQUENCIES
    matrix = np.zeros((len(s), len(nodes), len(nodes)), complex)
    for kind, value, *ends in circuit:
        across = np.array([(node == ends[0]) - (node == ends[1]) for node in nodes])
        admittance = s * value if kind == "C" else 1 / (value * s ** (kind == "L"))
        matrix += admittance[:, None, None] * np.outer(across, across)
    return np.linalg.inv(matrix[:, 1:, 1:])[:, 0, 0]


def scattering(scene, drives, readings):
    """Mixes the runs so that one port alone has an incident wave, and each part carries its own current."""
    count = len(scene["ports"])
    voltage, current = np.array(readings).transpose(2, 3, 1, 0)  # each [frequency, terminal, run]
    loads = [np.full(len(FREQUENCIES), REFERENCE)] * count + [impedance_of(part["circuit"]) for part in scene["parts"]]
    incident = (voltage + np.array(loads).T[:, :, None] * current)[:, drives]
    reflected = (voltage - REFERENCE * current)[:, :count]
    driven = [terminal for terminal in drives if terminal < count]
    columns = (reflected @ np.linalg.inv(incident))[:, :, : len(driven)]
    s = np.zeros((len(FREQUENCIES), count, count), complex)
    s[:, driven, :] = columns.transpose(0, 2, 1)
    s[:, :, driven] = columns
    if not np.isfinite(s).all():
        sys.exit("The solution is not finite, and no file was written. Try another --cell.")
    return s


def write_touchstone(path, comments, s):
    lines = [f"! {comment}" for comment in comments] + [f"# Hz S RI R {REFERENCE:g}"]
    for frequency, matrix in zip(FREQUENCIES, s):
        rows = [matrix.T.ravel()] if len(matrix) == 2 else [row[n : n + 4] for row in matrix for n in range(0, len(row), 4)]
        texts = [" ".join(f"{entry.real:.6e} {entry.imag:.6e}" for entry in row) for row in rows]
        lines += [f"{frequency:.12g} {texts[0]}", *(f"  {text}" for text in texts[1:])]
    with open(path, "w") as file:
        file.write("\n".join(lines) + "\n")


def read_options():
    def positive(text):
        if not 0 < float(text) < np.inf:
            raise argparse.ArgumentTypeError(f"{text} is not above 0")
        return float(text)

    count = len(SCENES["finite"]["ports"])
    ports = range(1, count + 1)
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    add = parser.add_argument
    add("--out", default=f"{NAME}_openems.s{count}p", help="the Touchstone file")
    add("--cell", type=positive, default=CELL, help="the size of the cells at the copper's edges, in mm")
    add("--ports", type=int, nargs="+", choices=ports, default=list(ports), help="the ports to drive, one run each")
    add("--time", type=positive, default=round(100e9 / SWEEP[1], 3), help="the most time to simulate, in ns")
    add("--thin", action="store_true", help="give the copper no thickness, which is two to four times as fast")
    add("--threads", type=int, default=0, help="how many threads to use; 0 takes all")
    add("--finite", action="store_true", default="endless" not in SCENES, help="solve the whole board in open space")
    add("--xml", help="write the structure to this file for AppCSXCAD, and solve nothing")
    options = parser.parse_args()
    options.copper = 0 if options.thin else SUBSTRATE["copper"]
    if os.path.isdir(options.out) or not os.access(os.path.dirname(os.path.abspath(options.out)), os.W_OK):
        parser.error(f"--out {options.out} cannot be written")
    return options


def main():
    options = read_options()
    scene = SCENES["finite" if options.finite else "endless"]
    grid, walls = make_grid(scene, options.cell, options.finite, options.copper)
    count = len(scene["ports"])
    driven = sorted(set(options.ports))
    drives = [port - 1 for port in driven] + [count + n for n in range(len(scene["parts"]))]
    size = " x ".join(str(len(lines)) for lines in grid)
    print(*HEADING, f"Runs: {len(drives)}, on {size} lines", sep="\n", flush=True)
    readings, ringing = zip(*(run(scene, grid, walls, terminal, options) for terminal in drives))

    model = "the whole board in open space" if options.finite else "the copper between the ports, on endless planes"
    notes = [f"openEMS on {model}; cells of {options.cell:g} mm; perfect copper {options.copper:g} mm thick."]
    if len(driven) < count:
        notes.append(f"Driven ports: {driven}. Entries between two other ports were NOT SOLVED, and are written as 0.")
    if any(hints["slants"] for hints in scene["hints"]):
        notes.append("CURVED COPPER: the grid's stairs put resonances several per cent low. Halve --cell to see how far.")
    if max(ringing) > 1e-3:
        notes.append(f"The signals fell only to {20 * np.log10(max(ringing)):.0f} dB: raise --time for sharp resonances.")
    write_touchstone(options.out, HEADING + notes, scattering(scene, drives, readings))
    print(*notes, f"Wrote {options.out}", sep="\n")


if __name__ == "__main__":
    main()
`;
