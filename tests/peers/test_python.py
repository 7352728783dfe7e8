"""The wheel, installed in the environment that runs these tests, against the command."""

import json
import multiprocessing
import re
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import numpy as np
import pytest
import sprung

from product import ROOT, STUDIES, sprung_json

COMMAND = Path(sys.executable).with_name("sprung")
B40 = {
    "type": "disc",
    "outer_diameter": 40,
    "inner_diameter": 20.4,
    "thickness": 1.5,
    "cone_height": 1.15,
}
DISC = {"spring": B40, "material": "51CrV4", "working": {"deflection": 0.6}}


def command(*arguments, cwd):
    """The wheel's own command, with nothing on the path."""
    return subprocess.run(
        [COMMAND, *arguments], cwd=cwd, env={"PATH": ""}, capture_output=True, text=True
    )


def test_the_main_job_gives_the_same_numbers_three_ways(tmp_path):
    study = tmp_path / "study.yaml"
    study.write_text(command("new", "disc", cwd=tmp_path).stdout)
    result = sprung.run(study, out=tmp_path / "python")
    assert result == json.loads(command("run", study, "--json", cwd=tmp_path).stdout)
    assert result == sprung_json("run", study, "--out", tmp_path / "rust")
    for name in ["pareto.csv", "report.html"]:
        assert (tmp_path / "python" / name).read_bytes() == (tmp_path / "rust" / name).read_bytes()
    table = tmp_path / "rust" / "pareto.json"
    assert sprung.check(result, row=2) == sprung_json("check", table, "--row", 2)
    assert sprung.check(table) == sprung_json("check", table)
    assert sprung.calc(str(table), row=2, points=3, fidelity="fe") == sprung_json(
        "calc", table, "--row", 2, "--points", 3, "--fidelity", "fe"
    )
    inputs = {
        name: [row["inputs"][name] for row in result["designs"]]
        for name in ["outer_diameter", "thickness", "cone_height"]
    }
    found = sprung.evaluate(study, inputs)
    assert found["feasible"].all()
    # An exported row has one plastic solve more.
    plastic = {"set", "force_preload_after_set", "residual_stress_ii", "plastic_strain"}
    for name in result["designs"][0]["quantities"].keys() - plastic:
        assert found[name].tolist() == [row["quantities"][name] for row in result["designs"]]


def test_a_dict_is_a_study_whose_files_are_in_the_current_folder(monkeypatch):
    monkeypatch.chdir(STUDIES)
    spring = {"type": "disc", "catalogue": Path("data/discs.csv"), "series": np.arange(1, 3)}
    study = {
        "name": "접시 😀",
        "spring": spring,
        "material": "51CrV4",
        "working": {"travel": np.float32(0.5)},
    }
    result = sprung.run(study | {"minimise": ("mass",)}, fidelity="formula")
    assert (result["status"], result["study"]["name"]) == ("ok", "접시 😀")
    assert sprung.run(DISC | {"require": {"mass": {"max": 1e-05}}})["status"] == "infeasible"


def test_a_design_that_fails_has_nan_and_a_reason():
    found = sprung.evaluate(
        DISC, {"thickness": [[1.5], [-1], [np.nan]], "inner_diameter": [20.4, 41]}
    )
    assert {array.shape for array in found.values()} == {(3, 2)}
    assert (
        found["force_working"][0, 0]
        == sprung.calc(DISC, fidelity="fe")["quantities"]["force_working"]
    )
    failed = found["reason"] != ""
    assert failed.sum() == 5
    assert (np.isnan(found["rate"]) == failed).all() and (found["feasible"] == ~failed).all()
    assert found["reason"][1, 0] == "thickness: must be greater than zero"
    assert found["reason"][0, 1].startswith("inner_diameter: ")
    assert sprung.evaluate(DISC, {"thickness": []})["rate"].shape == (0,)


def test_choices_take_names_and_faults_are_named():
    study = DISC | {"spring": {"type": "disc", "standard": "all"}, "working": {"deflection": 0.85}}
    found = sprung.evaluate(
        study,
        {"standard": ["B40", "A40"], "working.deflection": [0.8625, 0.85]},
        fidelity="formula",
    )
    # Published: B40 carries 2622 N at three quarters of its travel.
    assert found["force_working"][0] == pytest.approx(2622, rel=1e-3)
    assert found["faults"].tolist() == ["", "travel"]
    assert found["feasible"].tolist() == [True, False]


def test_bad_input_raises_the_message_of_the_command(tmp_path):
    study = tmp_path / "study.yaml"
    study.write_text(
        "spring: {type: disc, standard: B41}\nmaterial: 51CrV4\nworking: {travel: 50%}\n"
    )
    with pytest.raises(ValueError) as raised:
        sprung.calc(study)
    assert str(raised.value) == sprung_json("calc", study, status=2)["message"]
    assert command("calc", study, cwd=tmp_path).returncode == 2
    ranged = DISC | {"spring": B40 | {"thickness": {"min": 1, "max": 2}}}
    refusals = {
        "did you mean `thickness`": lambda: sprung.evaluate(DISC, {"thicknes": [1]}),
        "is given no values": lambda: sprung.evaluate(ranged, {"cone_height": [1]}),
        "broadcast": lambda: sprung.evaluate(DISC, {"thickness": [1, 2], "cone_height": [1, 2, 3]}),
        "takes numbers": lambda: sprung.evaluate(DISC, {"thickness": ["1 mm"]}),
        "real numbers": lambda: sprung.evaluate(DISC, {"thickness": [1j]}),
        "unknown value `exact`": lambda: sprung.calc(DISC, fidelity="exact"),
        "from 1 to": lambda: sprung.calc(DISC, points=0),
        "at least 1": lambda: sprung.run(DISC, threads=0),
        "missing.yaml": lambda: sprung.run("missing.yaml"),
    }
    for words, call in refusals.items():
        with pytest.raises(sprung.InputError, match=words):
            call()


@pytest.mark.parametrize("call", ["evaluate", "run", "calc", "check"])
def test_another_thread_can_run_and_stop_the_work(call):
    """The timer's thread needs the lock, and the work would take many minutes."""
    wave = {
        "type": "wave",
        "outer_diameter": 46,
        "inner_diameter": {"min": 36, "max": 42},
        "thickness": 0.5,
        "waves": 3,
        "free_height": {"min": 2, "max": 3},
    }
    study = DISC | {
        "spring": wave,
        "minimise": ["mass", "stress"],
        "search": {"evaluations": 10**6},
    }
    inputs = {"inner_diameter": np.linspace(36, 42, 300_000), "free_height": 3}
    # A job that a shell starts in the background inherits an ignored SIGINT.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(1, signal.raise_signal, [signal.SIGINT]).start()
    ring = {"inner_diameter": 40, "free_height": 3, "whole_ring": True, "friction": {"edge": 0.1}}
    design = DISC | {"spring": wave | ring}
    calls = {
        "evaluate": lambda: sprung.evaluate(study, inputs),
        "run": lambda: sprung.run(study),
        "calc": lambda: sprung.calc(design, fidelity="fe", points=100_000),
        "check": lambda: sprung.check(design, points=100_000),
    }
    with pytest.raises(KeyboardInterrupt):
        calls[call]()
    for _ in range(100):
        before = time.process_time()
        time.sleep(0.2)
        if time.process_time() - before < 0.005:
            return
    pytest.fail("the solver is still at work")


def test_nothing_is_printed(tmp_path, capfd):
    table = tmp_path / "parts.csv"
    table.write_text(
        "name,outer_diameter,inner_diameter,thickness,cone_height\nsmall,40,20.4,1.5,1.15\n"
    )
    study = tmp_path / "study.yaml"
    study.write_text(json.dumps(DISC | {"spring": {"type": "disc", "catalogue": "parts.csv"}}))
    for call in [sprung.calc, sprung.check, sprung.run]:
        call(study)
    sprung.evaluate(study, {"working.deflection": [0.3]})
    assert capfd.readouterr() == ("", "")


def test_a_masked_design_stays_masked():
    thickness = np.ma.masked_array([1.4, 1.5, 1.6], mask=[False, True, False])
    results = sprung.evaluate(DISC, {"thickness": thickness, "cone_height": [[1.0], [1.15]]})
    assert all(own.mask.tolist() == [[False, True, False]] * 2 for own in results.values())
    assert results["rate"][1, 2] == rate(1.6)
    assert np.isnan(results["rate"].data[:, 1]).all() and not results["feasible"].data[:, 1].any()
    assert sprung.evaluate(DISC, {"thickness": np.ma.masked})["rate"].mask


def test_both_moduli_cannot_be_moved_at_once():
    with pytest.raises(sprung.InputError, match="moves both"):
        sprung.evaluate(DISC, {"youngs_modulus": 210e3, "shear_modulus": 80e3})


def test_a_saved_row_takes_the_fidelity_that_is_asked_for():
    assert sprung.check(sprung.run(DISC), row=1, fidelity="plastic")["fidelity"] == "plastic"


def rate(thickness):
    return float(sprung.evaluate(DISC, {"thickness": thickness})["rate"])


def test_a_forked_process_can_go_on():
    expected = [rate(1.4), rate(1.6)]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(rate, [1.4, 1.6]).get(timeout=60) == expected


def test_a_slurm_script_starts_the_same_package(tmp_path):
    script = command("slurm", STUDIES / "disc-sweep.yaml", "--shards", "2", cwd=tmp_path).stdout
    assert re.search(r"python[\d.]*'? -m sprung sweep", script)


def test_the_examples_in_the_manual_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    names = {}
    exec(
        "".join(re.findall(r"(?s)```python\n(.*?)```", (ROOT / "docs/python.md").read_text())),
        names,
    )
    assert (tmp_path / "stress.png").exists()
    best = names["best"]
    again = sprung.evaluate(names["study"], dict(zip(names["names"], best.X.T, strict=True)))
    assert len(best.X) > 10 and again["feasible"].all()
    assert again["mass"].tolist() == best.F[:, 0].tolist()


def test_cargo_needs_no_python_and_finds_one_program():
    def cargo(*arguments):
        return subprocess.run(
            ["cargo", *arguments, "--locked"], cwd=ROOT, capture_output=True, text=True, check=True
        ).stdout

    assert "pyo3" not in cargo("tree") and "pyo3" in cargo("tree", "--workspace")
    packages = json.loads(cargo("metadata", "--no-deps", "--format-version", "1"))["packages"]
    targets = [target for package in packages for target in package["targets"]]
    assert [target["name"] for target in targets if "bin" in target["kind"]] == ["sprung"]
