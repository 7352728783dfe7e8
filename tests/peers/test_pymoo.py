"""Our fronts against those of pymoo's NSGA-II, on the same formulas and budget."""

import numpy as np
import pytest

from product import sprung_json
from rivals import EVALUATIONS, RIVALS, SEEDS, front_of, hypervolumes


@pytest.mark.parametrize("rival", RIVALS, ids=lambda rival: rival.study)
def test_our_hypervolume_is_at_least_the_median_of_nsga2(rival, tmp_path):
    result = sprung_json("run", rival.write_study(tmp_path), "--out", tmp_path)
    assert result["evaluations"] <= EVALUATIONS
    ours = front_of(result["designs"])

    # Both sides must be solving one problem.
    x = np.array([[row["inputs"][name] for name in rival.bounds] for row in result["designs"]])
    objectives, violations = rival.formulas(x)
    np.testing.assert_allclose(objectives, ours, rtol=1e-5)
    assert violations.max() < 1e-5

    own, *theirs = hypervolumes([ours] + [rival.solve(seed)[0] for seed in SEEDS])
    print(f"{rival.study}: hypervolume {own:.4f} against {np.round(theirs, 4)}")
    assert own >= np.median(theirs)
