"""Time sprung beside CalculiX and pymoo on the same work, with the accuracy of both.

Usage: benchmark.py [fe] [search] [convergence] [scaling] [sweep] [jobs] [mesh] [examples]   (all by default)
"""

import csv
import itertools
import math
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

# Every program gets one thread; numpy reads these when it is imported.
os.environ |= {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}

import numpy as np

import calculix
import rivals
from product import BINARY, ROOT, STUDIES, sprung, sprung_json

ACCURACY = 0.01
FAMILY = STUDIES / "bearing-family.yaml"


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def cost(*arguments: object, repeats: int = 3) -> Cost:
    """The median wall time of a whole sprung process, and its peak resident memory."""
    command = [str(BINARY), *map(str, arguments)]
    # A child of this process would count the interpreter's memory as its own.
    start = time.perf_counter()
    measured = subprocess.run(["time", "-f", "%M", *command], capture_output=True, text=True)
    first = time.perf_counter() - start
    if measured.returncode > 1:
        raise RuntimeError(measured.stderr)
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, check=False)
        times.append(time.perf_counter() - start)
    return Cost(statistics.median(times or [first]), int(measured.stderr.split()[-1]) / 1000)


def table(header: list[str], rows: list[list[str]]) -> None:
    for cells in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(cells) + " |")
    print(flush=True)


@dataclass(frozen=True)
class Case:
    """A spring of the built-in CalculiX curves, at three equal steps up to about 60-75% travel."""

    row: dict[str, str]
    deflections: list[float]
    forces: list[float]

    def study(self, copies: int = 1) -> str:
        """With several `copies`, a sweep whose designs differ only by a trace in thickness."""
        row, (first, middle, last) = self.row, self.deflections
        sizes = ("form", "outer_diameter", "inner_diameter", "cone_height", "free_height", "waves")
        spring = ", ".join(f"{key}: {row[key]}" for key in sizes if key in row)
        least = float(row["thickness"])
        thickness = f"{{min: {least}, max: {least + (copies - 1) * 1e-7}, step: 1e-7}}"
        return (
            f"spring: {{type: {'wave' if 'waves' in row else 'disc'}, {spring}, thickness: {thickness}}}\n"
            f"material: {{youngs_modulus: {row['youngs_modulus']}, poisson_ratio: {row['poisson_ratio']}}}\n"
            f"preload: {{deflection: {first}}}\npoints: {{middle: {{deflection: {middle}}}}}\n"
            f"working: {{deflection: {last}}}\n"
        )

    def error(self, forces: list[float]) -> float:
        return max(abs(own / true - 1) for own, true in zip(forces, self.forces, strict=True))


def curves(file_name: str, names: list[str]) -> list[Case]:
    """The named curves, with all of their points."""
    with (ROOT / "crates/fe/data" / file_name).open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    return [
        Case(curve[0], *([float(row[key]) for row in curve] for key in ("deflection", "force")))
        for curve in ([row for row in rows if row["case"] == name] for name in names)
    ]


def waves(names: list[str]) -> list[Case]:
    """Tapered rings at their second, fourth and sixth points."""
    return [
        Case(curve.row, curve.deflections[1:6:2], curve.forces[1:6:2])
        for curve in curves("wave-natural-calculix.csv", names)
    ]


def discs(names: list[str]) -> list[Case]:
    """Discs with rounded edges at thirds of their curve, read from the cubic through its points."""
    thirds = []
    for curve in curves("disc-calculix-rounded.csv", names):
        secant = np.polyfit(curve.deflections, np.divide(curve.forces, curve.deflections), 2)
        places = [curve.deflections[-1] * step / 3 for step in (1, 2, 3)]
        thirds.append(
            Case(curve.row, places, [at * float(np.polyval(secant, at)) for at in places])
        )
    return thirds


@dataclass(frozen=True, order=True)
class Solve:
    seconds: float
    error: float
    mesh: str


def calculix_solve(case: Case, mesh: str, folder: Path) -> Solve | None:
    """CalculiX's fastest solve on a mesh, if it is within 1% of the reference."""
    design, path = write(folder / "design.yaml", case.study()), folder / "spring.inp"
    sprung("mesh", design, "--out", path, "--points", 3, "--elements", mesh)
    deck = path.read_text(encoding="utf-8")
    # The deck's own increments are cautious, so one for each load point is tried too.
    step, end = case.deflections[0], case.deflections[-1]
    bold = re.sub(r"(?<=\*STATIC\n).*", f"{step}, {end}, {step / 1e4:.3g}, {step}", deck)
    solves = []
    for text in {deck, bold}:
        try:
            error = case.error([force for _, force in calculix.run(text).points])
        except calculix.CalculixError:
            continue
        if error <= ACCURACY:
            solves.append(Solve(min(calculix.run(text).seconds for _ in range(3)), error, mesh))
    return min(solves, default=None)


def calculix_solves(family: list[Case], meshes: list[str], folder: Path) -> list[list[Solve]]:
    """Each case's solves within 1%, up to and ending on the coarsest mesh that serves every case."""
    solves: list[list[Solve]] = [[] for _ in family]
    for mesh in meshes:
        found = [calculix_solve(case, mesh, folder) for case in family]
        for own, solve in zip(solves, found, strict=True):
            own += [solve] if solve else []
        if all(found):
            return solves
    raise RuntimeError("no mesh is within 1% of every reference")


def write(path: Path, text: str) -> Path:
    path.write_text(text, encoding="utf-8")
    return path


def race(name: str, family: list[Case], meshes: list[str], copies: int, folder: Path) -> None:
    rows, times = [], []
    solves = calculix_solves(family, meshes, folder)
    for case, own in zip(family, solves, strict=True):
        design = write(folder / "design.yaml", case.study())
        ours = sprung_json("calc", design, "--fidelity", "fe")["quantities"]
        error = case.error([ours["force_preload"], ours["middle.force"], ours["force_working"]])
        sweep = ("sweep", write(folder / "sweep.yaml", case.study(copies)), "--out", folder)
        one, two = (cost(*sweep, "--threads", threads).seconds / copies for threads in (1, 2))
        with (folder / "designs.csv").open(encoding="utf-8") as file:
            if sum(row["force_working_N"] != "" for row in csv.DictReader(file)) != copies:
                raise RuntimeError("a design of the sweep was not solved")
        common, best = own[-1], min(own)
        times.append((one, two, common.seconds, best.seconds))
        rows.append(
            [
                case.row["case"],
                f"{1000 * one:.3g} ms, {error:.2%}",
                f"{1000 * common.seconds:.3g} ms, {common.error:.2%}",
                f"{1000 * best.seconds:.3g} ms, {best.error:.2%}, {best.mesh}",
            ]
        )
    one, two, *theirs = (statistics.mean(column) for column in zip(*times, strict=True))
    ratios = [f"{1000 * seconds:.3g} ms: **{seconds / one:.0f} times**" for seconds in theirs]
    rows.append(["Mean", f"{1000 * one:.3g} ms; two threads give {one / two:.2f} times", *ratios])
    table(
        [name, "sprung", f"CalculiX, {solves[0][-1].mesh} for all", "CalculiX, best mesh for each"],
        rows,
    )


def fe(folder: Path) -> None:
    meshes = [f"{along}x1x1" for along in (1, 2, 3, 4, 6, 8, 12, 16, 24)]
    race("Disc", discs(["A40", "B40", "C40", "thick-narrow", "thin-wide"]), meshes, 10_000, folder)
    names = ["lee-1", "lee-2", "bearing", "six-wave", "wide"]
    sizes = sorted(itertools.product((2, 3, 4, 6, 8, 12, 16, 24), (1, 2, 3, 4, 6)), key=math.prod)
    meshes = [f"{along}x{across}x1" for along, across in sizes if along >= across]
    race("Closed washer", waves(names), meshes, 200, folder)
    race("Gap ring", waves(["gap-3"]), meshes, 50, folder)


def search(folder: Path) -> None:
    rows = []
    for rival in rivals.RIVALS:
        run = ("run", rival.write_study(folder), "--out", folder, "--threads", 1)
        ours = cost(*run, repeats=9).seconds
        fronts, times = zip(*(rival.solve(seed) for seed in rivals.SEEDS), strict=True)
        own, *others = rivals.hypervolumes([rivals.front_of(sprung_json(*run)["designs"]), *fronts])
        theirs = statistics.median(times)
        rows.append(
            [
                rival.study,
                f"{1000 * ours:.0f} ms, {own:.4f}",
                f"{1000 * theirs:.0f} ms, {statistics.median(others):.4f}",
                f"{theirs / ours:.0f}",
            ]
        )
    table(
        ["25,000 evaluations", "sprung: time, hypervolume", "pymoo: time, hypervolume", "Ratio"],
        rows,
    )


def searched(name: str, settings: str, folder: Path) -> tuple[rivals.Array, int]:
    """The front of an example with these settings of the search, and the evaluations that it took."""
    text = (STUDIES / f"{name}.yaml").read_text(encoding="utf-8") + f"search: {{{settings}}}\n"
    result = sprung_json("run", write(folder / "study.yaml", text), "--out", folder, "--threads", 1)
    return rivals.front_of(result["designs"]), result["evaluations"]


def convergence(folder: Path) -> None:
    rows = []
    # At `fe` the short search has the default budget.
    formula = "fidelity: formula, evaluations: 2500"
    kinds = [(formula, 50, 200, 20), (formula, 100, 200, 20), ("fidelity: fe", 50, 10, 5)]
    for rival, (short, designs, times, seeds) in itertools.product(rivals.RIVALS, kinds):
        fidelity = short.split(",")[0]
        runs = [
            searched(rival.study, f"{short}, designs: {designs}, seed: {seed}", folder)
            for seed in range(1, seeds + 1)
        ]
        budget = min(evaluations for _, evaluations in runs)
        long = f"{fidelity}, designs: {designs}, evaluations: {times * budget}"
        best, _ = searched(rival.study, long, folder)
        volumes = [rivals.hypervolumes([front, best]) for front, _ in runs]
        shares = [own / most for own, most in volumes]
        cells = [
            rival.study,
            fidelity.split()[1],
            designs,
            f"{budget:,} of {times * budget:,}",
            seeds,
        ]
        rows.append([*map(str, cells), f"{min(shares):.2%}", f"{statistics.median(shares):.2%}"])
    header = ["Share of a long search's hypervolume", "Fidelity", "Rows", "Evaluations", "Seeds"]
    table([*header, "Worst", "Median"], rows)


def scaling(folder: Path) -> None:
    rows = []
    for evaluations in (25_000, 250_000, 2_500_000):
        study = rivals.RIVALS[0].write_study(folder, evaluations)
        run = cost("run", study, "--out", folder, "--threads", 1)
        rows.append([f"{evaluations:,}", f"{run.seconds:.3g} s", f"{run.megabytes:.0f} MB"])
    table(["Formula evaluations, one thread", "Time", "Memory"], rows)


def sweep(folder: Path) -> None:
    rows = []
    for designs, step in ((1_000_000, 0.01), (10_000_000, 0.001)):
        spring = (
            "type: disc, outer_diameter: {min: 45, max: 69.75, step: 0.25}, inner_diameter: 25.4, "
            f"thickness: {{min: 1.5, max: 2.49, step: 0.01}}, cone_height: {{min: 1, max: {2 - step}, step: {step}}}"
        )
        text = f"spring: {{{spring}}}\nmaterial: 51CrV4\nworking: {{deflection: 0.7}}\nminimise: [mass, stress]\n"
        study = write(folder / "sweep.yaml", text)
        # Once only: a repeat would also time the disk's work on the gigabytes just written.
        os.sync()
        run = cost("sweep", study, "--fidelity", "formula", "--out", folder, repeats=0)
        size = (folder / "designs.csv").stat().st_size / 1e9
        rows.append(
            [f"{designs:,}", f"{run.seconds:.3g} s", f"{run.megabytes:.0f} MB", f"{size:.2f} GB"]
        )
    table(["Formula sweep, two threads", "Time", "Memory", "designs.csv"], rows)


JOBS = """parameters: {load: 2000}
jobs: loads.csv
keep: table
spring:
  type: disc
  outer_diameter: {min: 40, max: 71}
  inner_diameter: 25.4
  thickness: {min: 1, max: 3.5}
  cone_height: {min: 1, max: 2}
material: 51CrV4
working: {deflection: 0.7}
require: {force_working: {min: = load}}
minimise: [mass, stress]
search: {fidelity: formula, evaluations: 2000}
"""


def jobs(folder: Path) -> None:
    rows = []
    for count, designs in ((100, 5), (100, 200), (1000, 5), (1000, 200)):
        lines = "".join(f"J{job},{1000 + 4000 * job // count}\n" for job in range(count))
        write(folder / "loads.csv", "job,load (N)\n" + lines)
        options = ["--set", f"search.designs={designs}", "--out", folder / "out", "--threads", 2]
        run = cost("run", write(folder / "jobs.yaml", JOBS), *options, repeats=0)
        rows.append([f"{count:,}", str(designs), f"{run.seconds:.3g} s", f"{run.megabytes:.0f} MB"])
    table(["Formula jobs, two threads", "Most rows of a front", "Time", "Memory"], rows)
    run = cost("run", FAMILY, "--out", folder / "out", "--threads", 2, repeats=0)
    row = [FAMILY.stem, f"{run.seconds:.2g} s", f"{run.megabytes:.0f} MB"]
    table(["30 jobs at `fe`, with reports", "Time", "Memory"], [row])


def mesh(folder: Path) -> None:
    rows = []
    for across, along in ((3, 16), (8, 60)):
        made = folder / "washer.msh"
        sizes = ["-setnumber", "across", str(across), "-setnumber", "perWave", str(along)]
        command = ["gmsh", str(ROOT / "meshes/wave-washer.geo"), "-2", *sizes, "-o", str(made)]
        subprocess.run(command, check=True, capture_output=True)
        text = "spring: {type: mesh, file: washer.msh, thickness: 0.6}\nmaterial: 17-7PH\nworking: {travel: 50%}\n"
        run = cost("sweep", write(folder / "sweep.yaml", text), "--out", folder, "--threads", 1)
        rows.append([f"{4 * across * along:,}", f"{run.seconds:.2g} s", f"{run.megabytes:.0f} MB"])
    table(["Cells of `meshes/wave-washer.geo`", "One solve to half the travel", "Memory"], rows)


def examples(folder: Path) -> None:
    costs = {}
    for study in sorted(set(STUDIES.glob("*.yaml")) - {FAMILY}):
        costs[study.stem] = cost("run", study, "--out", folder, repeats=1)
    slowest = max(costs, key=lambda name: costs[name].seconds)
    largest = max(costs, key=lambda name: costs[name].megabytes)
    names = dict.fromkeys(["disc-preload", "wave-bearing", slowest, largest])
    rows = [
        [name, f"{costs[name].seconds:.2g} s", f"{costs[name].megabytes:.0f} MB"] for name in names
    ]
    table(
        [f"Of {len(costs)} examples at `fe`, with the slowest and largest", "Time", "Memory"], rows
    )


PARTS: dict[str, Callable[[Path], None]] = {
    part.__name__: part for part in (fe, search, convergence, scaling, sweep, jobs, mesh, examples)
}


def main() -> None:
    if not set(sys.argv[1:]) <= PARTS.keys():
        sys.exit(__doc__)
    for name in sys.argv[1:] or PARTS:
        with tempfile.TemporaryDirectory() as folder:
            PARTS[name](Path(folder))


if __name__ == "__main__":
    main()
