"""Exported rows and decks, solved again in CalculiX."""

import pytest

import calculix
from product import STUDIES, sprung, sprung_json


def solve(tmp_path, *subject):
    deck = tmp_path / "spring.inp"
    sprung("mesh", *subject, "--out", deck)
    return calculix.run(deck.read_text()).points


@pytest.mark.parametrize(
    ("study", "least_rows", "checked", "elements", "tolerance"),
    [("disc-preload", 30, 6, "40x1x6", 0.007), ("wave-bearing", 15, 3, "16x4x1", 0.02)],
)
def test_rows_keep_their_rate(study, least_rows, checked, elements, tolerance, tmp_path):
    rows = sprung_json("run", STUDIES / f"{study}.yaml", "--out", tmp_path)["designs"]
    assert len(rows) >= least_rows
    for step in range(checked):
        row = rows[step * (len(rows) - 1) // (checked - 1)]
        subject = (tmp_path / "pareto.json", "--row", row["row"], "--elements", elements)
        (start, lower), (end, upper) = solve(tmp_path, *subject)
        ours, theirs = row["quantities"]["rate"], (upper - lower) / (end - start)
        print(f"{study} row {row['row']}: {ours:.2f} against {theirs:.2f} N/mm")
        assert ours == pytest.approx(theirs, rel=tolerance)


@pytest.mark.parametrize(
    ("design", "tolerance"),
    [("disc-b40", 0.01), ("wave-inch", 0.03), ("wave-round-wire", 0.03), ("valve-spring", 0.03)],
)
def test_a_designs_deck_runs_and_agrees(design, tolerance, tmp_path):
    study = STUDIES / f"{design}.yaml"
    ours = sprung_json("calc", study, "--fidelity", "fe")["quantities"]
    assert solve(tmp_path, study)[-1][1] == pytest.approx(ours["force_working"], rel=tolerance)
