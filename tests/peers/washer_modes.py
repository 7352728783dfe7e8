"""Prints crates/fe/data/wave-modes-calculix.csv: the lowest frequency of closed washers as CalculiX solids.

The mesh is built here from the wave's equation, apart from the product. Each crest and trough is held axially at the
middle of the edge that bears on its plate, and is otherwise free. As a program: washer_modes.py [DENSITY_OF_MESH]
"""

import math
import re
import subprocess
import sys
import tempfile
from dataclasses import astuple, dataclass
from pathlib import Path

YOUNGS_MODULUS, POISSON_RATIO, DENSITY = 200000, 0.3, 7850
# The ring is free to drift two ways and to turn.
RIGID_MODES = 3
CORNERS = [(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (0, 0, 2), (2, 0, 2), (2, 2, 2), (0, 2, 2)]
EDGES = [
    (0, 1),
    (1, 2),
    (2, 3),
    (3, 0),
    (4, 5),
    (5, 6),
    (6, 7),
    (7, 4),
    (0, 4),
    (1, 5),
    (2, 6),
    (3, 7),
]
BRICK = CORNERS + [
    tuple((p + q) // 2 for p, q in zip(CORNERS[a], CORNERS[b], strict=True)) for a, b in EDGES
]


@dataclass(frozen=True)
class Washer:
    """In mm."""

    name: str
    outer: float
    inner: float
    thickness: float
    free_height: float
    waves: int
    taper: float

    def point(self, across: float, turn: float, through: float) -> tuple[float, float, float]:
        """At shares of the width, of the way round from a crest, and of the thickness."""
        radius, angle = (self.inner + across * (self.outer - self.inner)) / 2, math.tau * turn
        amplitude = (
            (self.free_height - self.thickness) / 2 * (2 * radius / self.outer) ** self.taper
        )
        height = amplitude * math.cos(self.waves * angle)
        outward = -self.taper * height / radius
        onward = amplitude * self.waves * math.sin(self.waves * angle) / radius
        offset = (through - 0.5) * self.thickness / math.hypot(outward, onward, 1)
        x, y = radius + offset * outward, offset * onward
        cos, sin = math.cos(angle), math.sin(angle)
        return x * cos - y * sin, x * sin + y * cos, height + offset


WASHERS = [
    Washer("bearing", 61, 51, 0.6, 3.2, 4, 0.5),
    Washer("wide", 40, 28, 0.4, 2.0, 3, 0.5),
    Washer("narrow", 80, 74, 0.8, 3.0, 6, 0.5),
    Washer("level", 30, 24, 0.3, 1.5, 3, 0.0),
]


def deck(washer: Washer, density: int) -> str:
    """Has 3 x density bricks across the width, 4 x density along a quarter wave and 2 through."""
    across, around, through = 6 * density, 32 * density * washer.waves, 4
    numbers: dict[tuple[int, int, int], int] = {}

    def node(i: int, j: int, k: int) -> int:
        return numbers.setdefault((i, j % around, k), len(numbers) + 1)

    bricks = [
        [node(i + a, j + b, k + c) for a, b, c in BRICK]
        for j in range(0, around, 2)
        for i in range(0, across, 2)
        for k in range(0, through, 2)
    ]
    lines = ["*NODE"]
    for (i, j, k), number in numbers.items():
        place = washer.point(i / across, j / around, k / through)
        lines.append(f"{number}, " + ", ".join(f"{value:.9f}" for value in place))
    lines.append("*ELEMENT, TYPE=C3D20R, ELSET=RING")
    for number, brick in enumerate(bricks, 1):
        lines += [", ".join(map(str, [number, *brick[:15]])) + ",", ", ".join(map(str, brick[15:]))]
    edge = across if washer.taper > 0 else 0
    held = [node(edge, j, through // 2) for j in range(0, around, around // (2 * washer.waves))]
    lines += ["*BOUNDARY", *(f"{number}, 3, 3" for number in held)]
    lines += ["*MATERIAL, NAME=STEEL", "*ELASTIC", f"{YOUNGS_MODULUS}, {POISSON_RATIO}"]
    lines += ["*DENSITY", f"{DENSITY}e-12", "*SOLID SECTION, ELSET=RING, MATERIAL=STEEL"]
    return "\n".join([*lines, "*STEP", "*FREQUENCY", str(RIGID_MODES + 3), "*END STEP", ""])


def frequency(washer: Washer, density: int) -> float:
    """In Hz."""
    with tempfile.TemporaryDirectory() as name:
        Path(name, "ring.inp").write_text(deck(washer, density))
        subprocess.run(["ccx", "ring"], cwd=name, check=True, capture_output=True, timeout=600)
        printed = Path(name, "ring.dat").read_text()
    modes = [float(mode) for mode in re.findall(r"^ +\d +\S+ +\S+ +(\S+) +\S+$", printed, re.M)]
    if not modes[RIGID_MODES - 1] < 0.01 * modes[RIGID_MODES]:
        raise RuntimeError(f"{washer.name} lacks its rigid modes: {modes}")
    return modes[RIGID_MODES]


if __name__ == "__main__":
    print("case,outer,inner,thickness,free_height,waves,taper,youngs,poisson,density,frequency")
    for own in WASHERS:
        hertz = frequency(own, int(sys.argv[1]) if sys.argv[1:] else 2)
        row = [*astuple(own), YOUNGS_MODULUS, POISSON_RATIO, DENSITY, round(hertz, 1)]
        print(*row, sep=",", flush=True)
