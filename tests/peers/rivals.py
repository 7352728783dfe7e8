"""The two example studies as pymoo problems, on vectorised formulas, and hypervolumes of fronts."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.indicators.hv import HV
from pymoo.optimize import minimize

from product import STUDIES

Array = NDArray[np.float64]
EVALUATIONS = 25_000
ROWS = 100
SEEDS = (1, 2, 3)


def disc(x: Array) -> tuple[Array, Array]:
    """Mass and stress, and the violations, of studies/disc-preload.yaml."""
    outer, inner, cone = x[:, 0], x[:, 1], x[:, 3]
    t = np.round(x[:, 2] / 0.05) * 0.05
    d = outer / inner
    log = np.log(d)
    k1 = ((d - 1) / d) ** 2 / (np.pi * ((d + 1) / (d - 1) - 2 / log))
    k2, k3 = 6 / np.pi * ((d - 1) / log - 1) / log, 3 / np.pi * (d - 1) / log
    a = 4 * 206_000 / (0.91 * k1 * outer**2)
    s = np.array([[0.25], [0.7]])
    force = a * t * s * ((cone - s) * (cone - s / 2) + t**2)
    c, u = a * t * s, (cone - s / 2) / t
    corners = np.array([-c * (k2 * u - k3), -c / d * ((k2 - 2 * k3) * u - k3)])
    stress = corners[:, 1].max(axis=0)
    thin = t < 1.25 - 1e-9
    line = np.where(thin, 738, 708) + np.where(thin, 0.504, 0.507) * corners.min(axis=1)
    allowed = np.minimum(line, np.where(thin, 1300, 1254))
    violations = [
        np.abs((force[1] - force[0]) / 0.45 / 3000 - 1) - 0.03,
        0.7 / cone - 0.75,
        stress / 1200 - 1,
        (corners.max(axis=1) - allowed).max(axis=0) / 1000,
    ]
    mass = 7850e-6 * np.pi / 4 * (outer**2 - inner**2) * t
    return np.column_stack([mass, stress]), np.column_stack(violations)


def wave(x: Array) -> tuple[Array, Array]:
    """Mass and stress, and the violations, of studies/wave-bearing.yaml."""
    inner, t, n, height = x[:, 0], np.round(x[:, 1], 2), np.round(x[:, 2]), x[:, 3]
    b, radius, a = (61 - inner) / 2, (61 + inner) / 4, np.tan(np.pi / (2 * n))
    sine, cosine = np.sin(2 * np.pi / n), np.cos(2 * np.pi / n)
    s1 = np.pi / (4 * n) * (1 + a**2) - sine * (1 - a**2) / 8 - a * (1 - cosine) / 4
    s2 = np.pi / (4 * n) * (3 + a**2) + sine * (1 - a**2) / 8 - np.sin(np.pi / n)
    s2 -= a * (0.75 - np.cos(np.pi / n) + cosine / 4)
    series = sum(np.tanh(k * np.pi * b / (2 * t)) / k**5 for k in (1, 3, 5, 7))
    beta = (1 - 192 / np.pi**5 * t / b * series) / 3
    rate = n * 203_400 * b * t**3 / (radius**3 * (12 * s1 + 2.6 * s2 / beta))
    per_mm = rate / n * radius * a / 2 * 6 / (b * t**2)
    lower, upper = per_mm * (height - 2.0), per_mm * (height - 1.7)
    violations = [
        np.abs(rate / 150 - 1) - 0.05,
        1 - rate * (height - 2.0) / 120,
        (height - 1.7) / (height - t) - 0.8,
        upper / 1320 - 1,
        (upper - (1655 - 0.7 * (1655 - lower))) / 1000,
    ]
    mass = 7800e-6 * 2 * np.pi * radius * b * t
    return np.column_stack([mass, upper]), np.column_stack(violations)


@dataclass(frozen=True)
class Rival:
    """A study's variables and formulas, as pymoo is given them."""

    study: str
    formulas: Callable[[Array], tuple[Array, Array]]
    bounds: dict[str, tuple[float, float]]

    def write_study(self, folder: Path, evaluations: int = EVALUATIONS) -> Path:
        """The example with the settings of the comparison."""
        text = (STUDIES / f"{self.study}.yaml").read_text(encoding="utf-8")
        search = f"search: {{fidelity: formula, evaluations: {evaluations}, designs: {ROWS}}}\n"
        path = folder / f"{self.study}-{evaluations}.yaml"
        path.write_text(text + search, encoding="utf-8")
        return path

    def solve(self, seed: int) -> tuple[Array, float]:
        """NSGA-II's front, and the seconds that its solve alone took."""
        lower, upper = np.array(list(self.bounds.values())).T
        formulas = self.formulas

        class Study(Problem):  # type: ignore[misc]
            def _evaluate(self, x: Array, out: dict[str, Array], *_: object, **__: object) -> None:
                out["F"], out["G"] = formulas(x)

        limits = formulas(upper[None, :])[1].shape[1]
        problem = Study(n_var=len(lower), n_obj=2, n_ieq_constr=limits, xl=lower, xu=upper)
        start = time.perf_counter()
        result = minimize(problem, NSGA2(pop_size=ROWS), ("n_eval", EVALUATIONS), seed=seed)
        return result.F, time.perf_counter() - start


RIVALS = (
    Rival(
        "disc-preload",
        disc,
        {
            "outer_diameter": (45, 71),
            "inner_diameter": (25.4, 31),
            "thickness": (0.976, 3.524),
            "cone_height": (0.8, 2.4),
        },
    ),
    Rival(
        "wave-bearing",
        wave,
        {
            "inner_diameter": (48, 56),
            "thickness": (0.2951, 1.0049),
            "waves": (2.51, 8.49),
            "free_height": (2.2, 5),
        },
    ),
)


def front_of(designs: list[dict[str, dict[str, float]]]) -> Array:
    return np.array([[row["quantities"][name] for name in ("mass", "stress")] for row in designs])


def hypervolumes(fronts: list[Array]) -> list[float]:
    """Each front's hypervolume, with all scaled to their joint range and the reference at 1.1."""
    joint = np.vstack(fronts)
    least, span = joint.min(axis=0), np.ptp(joint, axis=0)
    indicator = HV(ref_point=np.full(2, 1.1))
    return [float(indicator((front - least) / span)) for front in fronts]
