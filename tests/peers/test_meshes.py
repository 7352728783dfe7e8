"""Mesh files to and from other programs: meshio reads ours, and we read gmsh's."""

import subprocess

import meshio
import numpy as np
import pytest

from product import ROOT, STUDIES, sprung, sprung_json


@pytest.mark.parametrize("extension", ["vtu", "vtk"])
@pytest.mark.parametrize("design", ["disc-b40", "wave-inch", "wave-round-wire"])
def test_meshio_reads_our_results(design, extension, tmp_path):
    study, path = STUDIES / f"{design}.yaml", tmp_path / f"spring.{extension}"
    sprung("mesh", study, "--out", path)
    mesh = meshio.read(path)
    quantities = sprung_json("calc", study, "--fidelity", "fe")["quantities"]
    assert len(mesh.cells[0].data) > 0
    moved = np.ptp(mesh.point_data.pop("displacement")[:, 2])
    assert moved == pytest.approx(quantities["deflection_working"], rel=0.35)
    greatest = max(np.abs(stress).max() for stress in mesh.point_data.values())
    assert 0.8 < greatest / quantities["stress"] < 3


@pytest.mark.parametrize("version", ["msh22", "msh41", "vtk"])
def test_a_mesh_from_gmsh_gives_the_shipped_ones_force(version, tmp_path):
    def force(mesh):
        design = tmp_path / "design.yaml"
        design.write_text(
            f"spring: {{type: mesh, file: '{mesh}', thickness: 0.6}}\n"
            "material: 17-7PH\nworking: {deflection: 0.5}\n"
        )
        return sprung_json("calc", design)["quantities"]["force_working"]

    made = tmp_path / f"washer.{version[:3]}"
    command = ["gmsh", ROOT / "meshes/wave-washer.geo", "-2", "-format", version, "-o", made]
    subprocess.run(command, check=True, capture_output=True)
    assert force(made) == pytest.approx(force(ROOT / "meshes/wave-washer.msh"), rel=1e-3)
