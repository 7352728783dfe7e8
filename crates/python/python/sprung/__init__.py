"""Disc, wave and valve springs, by formula and by finite elements.

A study is the path of a YAML file, or a dict with the same keys. Numbers are in mm, N and MPa.
In every call, `set={"bore": 52}` replaces parameters, or values at paths of keys, as `--set` does.
"""

from __future__ import annotations

import json
import os
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, Union

from . import _native
from ._native import InputError, SolveError, __version__

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

__all__ = ["InputError", "SolveError", "Study", "__version__", "calc", "check", "evaluate", "run"]

Study = Union[str, "os.PathLike[str]", Mapping[str, Any]]


def calc(
    study: Study,
    *,
    row: int | None = None,
    fidelity: str | None = None,
    points: int = 20,
    threads: int | None = None,
    set: Mapping[str, Any] | None = None,
) -> dict[str, Any]:
    """One design, as `sprung calc --json` prints it: by formula, unless `fidelity` is given.

    `row` picks a row, counted from 1, of a `pareto.json` or of what `run` returned.
    """
    with _options(study, set, row=row, fidelity=fidelity, threads=threads) as options:
        return dict(json.loads(_native.calc(options, points)))


def check(
    study: Study,
    *,
    row: int | None = None,
    fidelity: str | None = None,
    points: int = 20,
    threads: int | None = None,
    set: Mapping[str, Any] | None = None,
) -> dict[str, Any]:
    """Finite elements beside the formula, as `sprung check --json` prints it.

    Given the results of a run and no `row`, it checks every row.
    """
    with _options(study, set, row=row, fidelity=fidelity, threads=threads) as options:
        return dict(json.loads(_native.check(options, points)))


def run(
    study: Study,
    *,
    out: str | os.PathLike[str] | None = None,
    fidelity: str | None = None,
    seed: int | None = None,
    threads: int | None = None,
    set: Mapping[str, Any] | None = None,
) -> dict[str, Any]:
    """Searches a study, and returns what `sprung run --json` prints.

    The table and the report are written only if `out` names a folder. A study with no feasible
    design is no error: its `status` is `infeasible`, and `blocking` says why. A study with `jobs`
    gives the content of `jobs.json`.
    """
    with _options(study, set, fidelity=fidelity, seed=seed, threads=threads) as options:
        return dict(json.loads(_native.run(options, out)))


def evaluate(
    study: Study,
    inputs: Mapping[str, ArrayLike],
    *,
    candidate: str | None = None,
    fidelity: str | None = None,
    threads: int | None = None,
    set: Mapping[str, Any] | None = None,
) -> dict[str, NDArray[Any]]:
    """Evaluates the study's design with `inputs` replaced, on all cores, at the study's fidelity.

    The inputs are broadcast together, and every result has their shape. The results are each
    quantity, `margin_NAME` for each requirement, `feasible`, `faults` and `reason`. A design that
    cannot be solved has NaN for its numbers, and says why in `reason`. With a masked input
    the results are masked arrays, and a masked design is not solved.
    """
    # Imported here, so that the command starts without it.
    import numpy as np

    def column(name: str, array: NDArray[Any]) -> bytes | list[str]:
        kind = array.dtype.kind
        if kind in "UT" or (kind == "O" and array.size and isinstance(array.flat[0], str)):
            return [str(item) for item in array.flat]
        try:
            if kind in "Oiuf":
                return array.astype(np.float64).tobytes()
        except (TypeError, ValueError):
            pass
        raise InputError(f"{name}: must hold real numbers, or names")

    try:
        given = {str(name): np.asarray(values) for name, values in inputs.items()}
        shape = np.broadcast_shapes(*(array.shape for array in given.values()))
    except ValueError as error:
        raise InputError(
            f"the inputs must be arrays that broadcast to one shape: {error}"
        ) from None
    masks = [own.mask for _, own in inputs.items() if isinstance(own, np.ma.MaskedArray)]
    kept = np.ones(shape, dtype=bool)
    for mask in masks:
        kept &= ~mask
    columns = [
        (name, column(name, np.broadcast_to(own, shape)[kept])) for name, own in given.items()
    ]
    count = int(kept.sum())
    with _options(study, set, fidelity=fidelity, threads=threads) as options:
        names, values, feasible, reasons, faults = _native.evaluate(
            options, candidate, count, columns
        )

    def shaped(solved: NDArray[Any], missing: object) -> NDArray[Any]:
        if not masks:
            return solved.reshape(shape)
        whole = np.full(shape, missing, dtype=solved.dtype)
        whole[kept] = solved
        return np.ma.MaskedArray(whole, mask=~kept)

    table = np.frombuffer(values).reshape(count, len(names))
    results = {name: shaped(table[:, index].copy(), np.nan) for index, name in enumerate(names)}
    results["feasible"] = shaped(np.array(feasible, dtype=bool), False)
    results["faults"] = shaped(np.array(faults, dtype=object), "")
    results["reason"] = shaped(np.array(reasons, dtype=object), "an input is masked")
    return results


def _plain(value: object) -> object:
    """A value of a study's dict that `json` does not know, as one that it does."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    raise InputError(f"study: {value!r} is not a number, text, list or dict")


@contextmanager
def _options(
    study: Study, replaced: Mapping[str, Any] | None, **given: int | str | None
) -> Iterator[dict[str, object]]:
    for name, least in [("row", 1), ("threads", 1), ("seed", 0)]:
        value = given.get(name)
        if isinstance(value, int) and value < least:
            raise InputError(f"{name}: must be at least {least}")
    options: dict[str, object] = {"text": None, "row": None, "seed": None, **given}
    options["set"] = [
        (str(name), json.dumps(value, default=_plain, ensure_ascii=False))
        for name, value in (replaced or {}).items()
    ]
    if not isinstance(study, Mapping):
        yield {**options, "file": os.fspath(study)}
        return
    text = json.dumps(
        study if isinstance(study, dict) else dict(study), default=_plain, ensure_ascii=False
    )
    if "designs" not in study:
        yield {**options, "file": "study", "text": text}
        return
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "pareto.json")
        file.write_text(text, encoding="utf-8")
        yield {**options, "file": file}
