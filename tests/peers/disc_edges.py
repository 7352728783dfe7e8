"""Prints crates/fe/data/disc-calculix-edges.csv: discs with radii, flats and friction in CalculiX.

Gmsh meshes each true section with six-node triangles, and two rigid plates press it by contact,
so nothing here assumes where an edge bears or which way it slides.
"""

import math
import re
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from disc_curves import MODULUS, POISSON, SEGMENTS, STEPS

Place = tuple[float, float]
# As a share of the cone height.
TRAVEL = 0.75


@dataclass
class Disc:
    """Overall dimensions. A disc with a reduced thickness has contact flats."""

    name: str
    outer: float
    inner: float
    thickness: float
    cone: float
    radius: float
    reduced: float
    friction: float


CASES = [
    Disc("rounded", 40, 20.4, 1.5, 1.15, 0.3, 0, 0),
    Disc("round-ended", 50, 18.4, 1.25, 1.8, 0.55, 0, 0),
    Disc("flats", 125, 64, 8, 2.6, 0, 7.5, 0),
    Disc("flats-rounded", 200, 102, 8, 5.6, 0.8, 7.5, 0),
    Disc("rounded-friction", 50, 18.4, 1.25, 1.8, 0.25, 0, 0.3),
]


def root(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a rising function passes zero."""
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) < 0 else (low, middle)
    return low


def ground(points: list[Place], level: float) -> list[Place]:
    """The polygon without what lies farther than `level` above or below its middle."""
    kept: list[Place] = []
    for (r0, z0), (r1, z1) in zip(points, points[1:] + points[:1], strict=True):
        if abs(z0) <= level:
            kept.append((r0, z0))
        if (abs(z0) <= level) != (abs(z1) <= level):
            z = math.copysign(level, z0 + z1)
            kept.append((r0 + (r1 - r0) * (z - z0) / (z1 - z0), z))
    return kept


def outline(disc: Disc, angle: float) -> list[Place]:
    """The section at a cone angle, anticlockwise, with its middle at height zero."""
    sin, cos, radius = math.sin(angle), math.cos(angle), disc.radius
    across = (disc.reduced or disc.thickness) / 2 - radius
    along = ((disc.outer - disc.inner) / 4 - radius - across * sin) / cos
    points: list[Place] = []
    for quarter, (a, b) in enumerate([(1, 1), (-1, 1), (-1, -1), (1, -1)]):
        for step in range(31 if radius else 1):
            turn = math.pi / 2 * (quarter + step / 30)
            s, n = (
                a * along + radius * math.cos(turn),
                b * across + radius * math.sin(turn),
            )
            points.append(((disc.outer + disc.inner) / 4 + s * cos + n * sin, n * cos - s * sin))
    if not disc.reduced:
        return points

    def flat(level: float) -> float:
        radii = [r for r, z in ground(points, level) if z == level]
        return max(radii) - min(radii)

    top = max(z for _, z in points)
    return ground(points, root(lambda z: disc.outer / 150 - flat(z), top - 0.2 * across, top))


def mesh(disc: Disc, folder: Path) -> tuple[dict[int, Place], list[list[int]], list[int]]:
    """Nodes, triangles, and the nodes of the lower inner corner."""
    half = (disc.thickness + disc.cone) / 2
    angle = root(lambda a: max(z for _, z in outline(disc, a)) - half, 0.01, 0.3)
    points = outline(disc, angle)
    count, size = len(points), disc.thickness
    lines = [f"Point({i + 1})={{{r},{z},0,{size / 25}}};" for i, (r, z) in enumerate(points)]
    lines += [f"Line({i + 1})={{{i + 1},{(i + 1) % count + 1}}};" for i in range(count)]
    lines += [
        f"Curve Loop(1)={{1:{count}}}; Plane Surface(1)={{1}}; Physical Surface(1)={{1}};",
        f"Field[1]=Distance; Field[1].PointsList={{1:{count}}}; Field[2]=MathEval;",
        f'Field[2].F="Min({size / 25}+0.5*F1,{size / 2.5})"; Background Field=2;',
        "Mesh.MeshSizeExtendFromBoundary=0; Mesh.MeshSizeFromPoints=0; Mesh.ElementOrder=2;\n",
    ]
    (folder / "disc.geo").write_text("\n".join(lines))
    command = ["gmsh", "-2", "disc.geo", "-format", "msh2"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=300)
    rows = [line.split() for line in (folder / "disc.msh").read_text().splitlines()[4:]]
    nodes = {int(row[0]): (float(row[1]), float(row[2])) for row in rows if len(row) == 4}
    # Gmsh numbers the outline's points first.
    inner = sorted((z, i + 1) for i, (r, z) in enumerate(points) if r < disc.inner / 2 + size)
    corner = [node for _, node in inner[: 31 if disc.radius else 1]]
    return (
        nodes,
        [[int(node) for node in row[5:]] for row in rows if len(row) == 11],
        corner,
    )


def deck(disc: Disc, nodes: dict[int, Place], cells: list[list[int]], corner: list[int]) -> str:
    """The input file. The plates start just closed."""
    half, travel = (disc.thickness + disc.cone) / 2, TRAVEL * disc.cone
    lines = ["*NODE", *(f"{node},{r:.10f},{z:.10f}" for node, (r, z) in nodes.items())]
    lines += ["*ELEMENT,TYPE=CAX6,ELSET=ALL"]
    lines += [",".join(map(str, [number, *cell])) for number, cell in enumerate(cells, 1)]
    stiffness = 100 * MODULUS / disc.thickness
    lines += [
        f"*MATERIAL,NAME=STEEL\n*ELASTIC\n{MODULUS},{POISSON}",
        "*SOLID SECTION,ELSET=ALL,MATERIAL=STEEL\n*SURFACE INTERACTION,NAME=EDGE",
        f"*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=LINEAR\n{stiffness:.6g}",
        *([f"*FRICTION\n{disc.friction},{stiffness / 100:.6g}"] if disc.friction else []),
    ]
    middles = [node for cell in cells for node in cell[3:]]
    for index, (name, side, edge) in enumerate([("TOP", 1, disc.inner), ("BASE", -1, disc.outer)]):
        first, low = 90000 + 10 * index, side * (half - 1e-6) + min(side, 0)
        left, reach = edge / 2 - disc.thickness, disc.thickness
        grid = [(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1)]
        lines += [f"*NODE,NSET={name}"]
        lines += [
            f"{first + i},{left + a * reach},{low + b / 2:.10f}" for i, (a, b) in enumerate(grid)
        ]
        lines += [
            "*ELEMENT,TYPE=CAX8,ELSET=ALL",
            ",".join(map(str, [first, *range(first, first + 8)])),
        ]
        lines += [
            f"*SURFACE,NAME=PLATE{name}\n{first},S{2 - side}",
            f"*SURFACE,NAME=DISC{name}",
        ]
        for number, cell in enumerate(cells, 1):
            for face, node in enumerate(cell[3:], 1):
                r, z = nodes[node]
                near = abs(r - edge / 2) < 0.7 * reach and side * z > half - 0.1 * reach
                if near and middles.count(node) == 1:
                    lines.append(f"{number},S{face}")
        lines += [
            f"*CONTACT PAIR,INTERACTION=EDGE,TYPE=SURFACE TO SURFACE\nDISC{name},PLATE{name}",
            f"*BOUNDARY\n{name},1,2",
        ]
    lines += [
        "*NSET,NSET=CORNER",
        *map(str, corner),
        "*TIME POINTS,NAME=OUT\n" + ",".join(str(step / STEPS) for step in range(1, STEPS + 1)),
        f"*STEP,NLGEOM,INC=500\n*STATIC\n0.01,1,1e-6,0.1\n*BOUNDARY\nTOP,2,2,{-travel}",
        "*NODE PRINT,NSET=TOP,TOTALS=ONLY,TIME POINTS=OUT\nRF",
        "*NODE PRINT,NSET=CORNER,TIME POINTS=OUT\nU\n*END STEP\n",
    ]
    return "\n".join(lines)


def main() -> None:
    """Solves every case."""
    print(
        "case,outer_diameter,inner_diameter,thickness,cone_height,youngs_modulus,poisson_ratio,"
        "deflection,force,stress_ii,edge_radius,reduced_thickness,edge_friction"
    )
    for disc in CASES:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            nodes, cells, corner = mesh(disc, folder)
            (folder / "disc.inp").write_text(deck(disc, nodes, cells, corner))
            subprocess.run(
                ["ccx", "disc"],
                cwd=folder,
                check=True,
                capture_output=True,
                timeout=900,
            )
            blocks = (folder / "disc.dat").read_text().split("total force")[1:]
        sizes = f"{disc.name},{disc.outer},{disc.inner},{disc.thickness},{disc.cone}"
        edges = f"{disc.radius},{disc.reduced or ''},{disc.friction}"
        for step, block in zip(range(1, STEPS + 1), blocks, strict=True):
            force = -SEGMENTS * float(block.splitlines()[2].split()[1])
            shifts = re.findall(r"^ +(\d+) +(\S+)", block, re.MULTILINE)
            strain = max((float(u) / nodes[int(node)][0] for node, u in shifts), key=abs)
            point = f"{TRAVEL * disc.cone * step / STEPS:.6g},{force:.6g},{MODULUS * strain:.5g}"
            print(f"{sizes},{MODULUS},{POISSON},{point},{edges}", flush=True)


if __name__ == "__main__":
    main()
