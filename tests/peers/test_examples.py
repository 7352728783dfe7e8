"""Every example and starter runs as it is, at its own fidelity and budget."""

import re

import pytest

from product import STUDIES, sprung, sprung_json

FAMILY = STUDIES / "bearing-family.yaml"


def test_some_jobs_of_the_family_give_verified_rows(tmp_path):
    jobs = sprung_json("run", FAMILY, "--shard", "5/10", "--out", tmp_path)["jobs"]
    assert [job["design"]["verified"] for job in jobs] == [True] * 3


SEARCHES = sorted(set(STUDIES.glob("*.yaml")) - {FAMILY})
# The makers' formula is far below FE for the first, and the second's material states no strength.
UNVERIFIED = {"wave-crest-to-crest": {"maker_formula"}, "wave-inch": {"unchecked"}}


@pytest.mark.parametrize("study", SEARCHES, ids=lambda path: path.stem)
def test_an_example_gives_verified_rows(study, tmp_path):
    infeasible = study.stem == "infeasible"
    result = sprung_json("run", study, "--out", tmp_path, status=int(infeasible))
    assert bool(result["designs"]) != infeasible
    assert all(margin >= 0 for row in result["designs"] for margin in row["margins"].values())
    on_formula = result["study"]["search"]["fidelity"] == "formula"
    reasons = {why["kind"] for row in result["designs"] for why in row["unverified"]}
    assert on_formula or reasons == UNVERIFIED.get(study.stem, set())
    assert all(row["verified"] != bool(row["unverified"]) for row in result["designs"])
    assert not any(row["faults"] for row in result["designs"])


STARTERS = re.findall(r"(?m)^ +- ([a-z-]+): ", sprung("new", "--help"))


def test_the_help_lists_the_starters():
    assert {"disc", "mesh", "bearing-preload", "bolted-joint", "drawbar", "seal", "clutch"} <= set(
        STARTERS
    )


@pytest.mark.parametrize("units", ["mm", "inch"])
@pytest.mark.parametrize("kind", STARTERS)
def test_a_starter_gives_verified_rows(kind, units, tmp_path):
    sprung("new", kind, "--units", units, "--out", tmp_path / "study.yaml")
    rows = sprung_json("run", tmp_path / "study.yaml", "--out", tmp_path)["designs"]
    assert rows and all(row["verified"] and not row["faults"] for row in rows)
    assert all(row["quantities"]["yield"] >= 0.95 for row in rows)
    sprung("export", tmp_path / "pareto.json", "--row", 1, "--out", tmp_path / "sheet.html")
    assert "class=alert" not in (tmp_path / "sheet.html").read_text()
