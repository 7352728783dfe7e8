"""Time sprung beside CalculiX and pymoo on the same work, with the accuracy of both.

Usage: benchmark.py [fe] [search] [scaling] [sweep] [examples]   (all by default)
"""

import csv
import itertools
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

import calculix
import rivals
from product import BINARY, ROOT, STUDIES, sprung, sprung_json

ACCURACY = 0.01


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def cost(*arguments: object, repeats: int = 3) -> Cost:
    """The median wall time of a whole sprung process, and its peak resident memory."""
    command = [str(BINARY), *map(str, arguments)]
    # A child of this process would count the interpreter's memory as its own.
    measured = subprocess.run(["time", "-f", "%M", *command], capture_output=True, text=True)
    if measured.returncode > 1:
        raise RuntimeError(measured.stderr)
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, check=False)
        times.append(time.perf_counter() - start)
    return Cost(statistics.median(times), int(measured.stderr.split()[-1]) / 1000)


def table(header: list[str], rows: list[list[str]]) -> None:
    for cells in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(cells) + " |")
    print(flush=True)


@dataclass(frozen=True)
class Family:
    """A reference case of the built-in CalculiX curves, and a sweep of designs around it."""

    name: str
    curves: str
    case: str
    modulus: int
    spring: str
    swept: str
    deflections: tuple[float, float, float]
    meshes: list[str]

    def study(self, spring: str) -> str:
        first, middle, last = self.deflections
        return (
            f"spring: {{{spring}}}\n"
            f"material: {{youngs_modulus: {self.modulus}, poisson_ratio: 0.3}}\n"
            f"preload: {{deflection: {first}}}\npoints: {{middle: {{deflection: {middle}}}}}\n"
            f"working: {{deflection: {last}}}\n"
        )

    def error(self, forces: list[float]) -> float:
        """The greatest relative miss of the reference at the three load points."""
        with (ROOT / "crates/fe/data" / self.curves).open(encoding="utf-8") as file:
            rows = csv.DictReader(line for line in file if not line.startswith("#"))
            curve = {
                float(r["deflection"]): float(r["force"]) for r in rows if r["case"] == self.case
            }
        return max(
            abs(force / curve[at] - 1) for at, force in zip(self.deflections, forces, strict=True)
        )


FAMILIES = (
    Family(
        "Disc",
        "disc-calculix.csv",
        "b40",
        206_000,
        "type: disc, outer_diameter: 40, inner_diameter: 20.4, thickness: 1.5, cone_height: 1.15",
        "type: disc, outer_diameter: {min: 36, max: 45.9, step: 0.1}, inner_diameter: 20.4, "
        "thickness: {min: 1.3, max: 1.68, step: 0.02}, cone_height: {min: 1, max: 1.38, step: 0.02}",
        (0.2875, 0.575, 0.8625),
        [f"{along}x1x1" for along in (1, 2, 3, 4, 6, 8)],
    ),
    Family(
        "Closed washer",
        "wave-calculix.csv",
        "bearing",
        200_000,
        "type: wave, outer_diameter: 61, inner_diameter: 51, thickness: 0.6, waves: 4, free_height: 3.2",
        "type: wave, outer_diameter: 61, inner_diameter: {min: 49, max: 53.5, step: 0.5}, waves: 4, "
        "thickness: {min: 0.5, max: 0.68, step: 0.02}, free_height: {min: 3, max: 3.45, step: 0.05}",
        (0.52, 1.04, 1.56),
        [f"{along}x{across}x1" for along, across in itertools.product((3, 4, 6, 8), (1, 2, 3))],
    ),
)


def best_calculix(family: Family, design: Path) -> tuple[float, float, str]:
    """Seconds, error and mesh of CalculiX's fastest solve within 1% of the reference."""
    solves = []
    for mesh in family.meshes:
        path = design.with_suffix(".inp")
        sprung("mesh", design, "--out", path, "--points", 3, "--elements", mesh)
        deck = path.read_text(encoding="utf-8")
        # The deck's own increments are cautious, so one for each load point is tried too.
        step, end = family.deflections[0], family.deflections[-1]
        bold = re.sub(r"(?<=\*STATIC\n).*", f"{step}, {end}, {step / 1e4}, {step}", deck)
        for text in {deck, bold}:
            try:
                result = calculix.run(text)
            except calculix.CalculixError:
                continue
            error = family.error([force for _, force in result.points])
            if error <= ACCURACY:
                seconds = statistics.median(calculix.run(text).seconds for _ in range(5))
                solves.append((seconds, error, mesh))
        if len(solves) >= 4:
            break
    return min(solves)


def write(path: Path, text: str) -> Path:
    path.write_text(text, encoding="utf-8")
    return path


def fe(folder: Path) -> None:
    rows = []
    for family in FAMILIES:
        design = write(folder / "design.yaml", family.study(family.spring))
        ours = sprung_json("calc", design, "--fidelity", "fe")["quantities"]
        error = family.error([ours["force_preload"], ours["middle.force"], ours["force_working"]])
        theirs, their_error, mesh = best_calculix(family, design)
        sweep = ("sweep", write(folder / "sweep.yaml", family.study(family.swept)), "--out", folder)
        one, two = (cost(*sweep, "--threads", threads).seconds for threads in (1, 2))
        with (folder / "designs.csv").open(encoding="utf-8") as file:
            solved = [row["force_working_N"] != "" for row in csv.DictReader(file)]
        if not all(solved):
            raise RuntimeError("a design of the sweep was not solved")
        each = one / len(solved)
        rows.append(
            [
                family.name,
                f"{1000 * each:.3g} ms, {error:.2%}",
                f"{1000 * theirs:.3g} ms, {their_error:.2%} ({mesh})",
                f"{theirs / each:.0f}",
                f"{one / two:.2f}",
            ]
        )
    table(
        ["One design", "sprung: time, error", "CalculiX: time, error", "Ratio", "Two threads"], rows
    )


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
        run = cost("sweep", study, "--fidelity", "formula", "--out", folder, repeats=1)
        size = (folder / "designs.csv").stat().st_size / 1e9
        rows.append(
            [f"{designs:,}", f"{run.seconds:.3g} s", f"{run.megabytes:.0f} MB", f"{size:.2f} GB"]
        )
    table(["Formula sweep, two threads", "Time", "Memory", "designs.csv"], rows)


def examples(folder: Path) -> None:
    costs = {}
    for study in sorted(STUDIES.glob("*.yaml")):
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
    part.__name__: part for part in (fe, search, scaling, sweep, examples)
}


def main() -> None:
    if not set(sys.argv[1:]) <= PARTS.keys():
        sys.exit(__doc__)
    for name in sys.argv[1:] or PARTS:
        with tempfile.TemporaryDirectory() as folder:
            PARTS[name](Path(folder))


if __name__ == "__main__":
    main()
