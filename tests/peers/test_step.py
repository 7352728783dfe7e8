"""gmsh's OpenCASCADE kernel opens each STEP file as closed solids, of the JSON's size and mass."""

from collections import Counter

import gmsh
import numpy as np
import pytest

from product import sprung, sprung_json

DENSITY = 7850e-6
DISC = "type: disc, outer_diameter: 40, inner_diameter: 20.4, thickness: 1.5, free_height: 2.65"
RING = "type: wave, outer_diameter: 46, inner_diameter: 38, thickness: 0.5"
WIRE = "type: wave, outer_diameter: 46, inner_diameter: 43, wire_diameter: 1.5"
CREST = f"{RING}, form: crest_to_crest"
COIL = "type: coil, wire_diameter: 4, mean_diameter: 26"
GROUPS = "[{series: 3}, {thickness: 2, free_height: 3, parallel: 2}]"

# Each spring, and the number of its solids.
SPRINGS = {
    "disc": (DISC, 1),
    "sharp": (f"{DISC}, edge_radius: 0", 1),
    "flats": ("type: disc, standard: A125", 1),
    "sharp-flats": ("type: disc, standard: B200, edge_radius: 0", 1),
    "stack": (f"{DISC}, series: 3, parallel: 2", 6),
    "groups": (f"{DISC}, groups: {GROUPS}", 5),
    "closed": (f"{RING}, waves: 3, free_height: 3.5", 1),
    "level": (f"{RING}, waves: 6, free_height: 3, taper: 0", 1),
    "gap": (f"{RING}, form: gap, waves: 4, free_height: 3", 1),
    "overlap": (f"{RING}, form: overlap, waves: 3, free_height: 3", 1),
    "overlap-half": (f"{RING}, form: overlap, waves: 3.5, free_height: 3", 1),
    "nested": (f"{RING}, form: nested, waves: 3, turns: 3, free_height: 4", 1),
    "nested-half": (f"{RING}, form: nested, waves: 3.5, turns: 2, free_height: 4", 2),
    "crest": (f"{CREST}, waves: 3.5, turns: 3, free_height: 9", 1),
    "crest-shims": (f"{CREST}, waves: 2.5, turns: 2, free_height: 8, shim_ends: true", 1),
    "crest-low": (f"{CREST}, waves: 2.5, turns: 2, free_height: 1.4", 2),
    "wire": (f"{WIRE}, waves: 3, free_height: 5", 1),
    "expander": (
        "type: expander, length: 100, width: 6, thickness: 0.5, waves: 3, free_height: 3",
        1,
    ),
    "coil": (f"{COIL}, active_coils: 5.3, free_height: 55", 1),
}

# Closed form: the strip's length over what `mass` takes, which is its whole turns in plan.
LONGER = {
    "level": 1 + (6 * 1.25 / 21) ** 2 / 4,  # The slope of steep waves.
    "overlap": 3.25 / 3,
    "overlap-half": 3.55 / 3.5,
    "crest-shims": 21 / 20,  # An even number of turns runs on to a crest.
}
# A nested disc adds its thickness over the cosine of the cone angle, where the handbook adds its
# thickness. Each entry is the thickness of all such discs, and that angle in degrees.
NESTED = {"stack": (3 * 1.5, 7.1), "groups": (2, 6.25)}


@pytest.fixture
def open_step(tmp_path):
    """Exports a spring, opens it in gmsh, and gives what `calc` says of it."""

    def export(spring, more=""):
        study, step = tmp_path / "study.yaml", tmp_path / "part.step"
        material = "{base: 51CrV4, density: 7850}"
        study.write_text(
            f"spring: {{{spring}}}\nmaterial: {material}\nworking: {{travel: 30%}}\n{more}"
        )
        sprung("export", study, "--out", step)
        gmsh.model.occ.importShapes(str(step), highestDimOnly=False)
        gmsh.model.occ.synchronize()
        return sprung_json("calc", study)

    gmsh.initialize(readConfigFiles=False)
    gmsh.option.setNumber("General.Terminal", 0)
    yield export
    gmsh.finalize()


def volume():
    return sum(gmsh.model.occ.getMass(*solid) for solid in gmsh.model.getEntities(3))


def points():
    """Points along every edge. Each of a spring's extremes lies on one."""
    along = []
    for curve in gmsh.model.getEntities(1):
        [low], [high] = gmsh.model.getParametrizationBounds(*curve)
        along.extend(gmsh.model.getValue(*curve, np.linspace(low, high, 41)))
    return np.reshape(along, (-1, 3))


@pytest.mark.parametrize("name", SPRINGS)
def test_a_spring_is_closed_solids_of_its_size_and_mass(name, open_step):
    spring, count = SPRINGS[name]
    result = open_step(spring)
    figures = result["inputs"] | result["quantities"]
    solids = gmsh.model.getEntities(3)
    assert len(solids) == count
    faces = gmsh.model.getBoundary(solids, combined=False, oriented=False)
    assert sorted(faces) == gmsh.model.getEntities(2)
    edges = Counter(gmsh.model.getBoundary(faces, combined=False, oriented=False))
    assert set(edges.values()) == {2}
    ratio = DENSITY * volume() / figures["mass"]
    assert ratio == pytest.approx(LONGER.get(name, 1), abs=0.03)

    x, y, z = points().T
    low_x, low_y, low_z, *high = gmsh.model.getBoundingBox(-1, -1)
    box = np.subtract(high, [low_x, low_y, low_z])
    if name == "expander":
        drawn = [figures["length"], figures["width"], figures["free_height"]]
    else:
        nested, angle = NESTED.get(name, (0, 0))
        height = figures["free_height"] + nested * (1 / np.cos(np.radians(angle)) - 1)
        drawn = [figures["outer_diameter"]] * 2 + [height]
        assert 2 * np.hypot(x, y).min() == pytest.approx(figures["inner_diameter"], abs=0.01)
    assert [np.ptp(x), np.ptp(y), np.ptp(z)] == pytest.approx(drawn, abs=0.01)
    assert z.min() == pytest.approx(0, abs=1e-6)
    # The kernel's quick box holds the control points too, which stand out round a coil's end turns.
    tight = slice(2 if name == "coil" else 0, None)
    assert box[tight] == pytest.approx(drawn[tight], abs=0.01)
    print(f"{name}: {ratio:.4f} of the mass, and {np.abs(box - drawn)[tight].max():.1e} mm off")


def test_a_wave_has_its_taper(open_step):
    open_step(f"{RING}, waves: 3, free_height: 3.5, taper: 0.75")
    x, y, z = points().T
    # Closed form: the wave of the mid-surface is 3 mm high on the outer edge.
    assert np.ptp(z[np.hypot(x, y) < 19.001]) == pytest.approx(
        0.5 + 3 * (38 / 46) ** 0.75, abs=1e-3
    )


@pytest.mark.parametrize(("edges", "radius"), [("", 0.15), (", edge_radius: 0.75", 0.75)])
def test_a_disc_has_its_edge_radius(edges, radius, open_step):
    open_step(DISC + edges)
    curvatures = [gmsh.model.getCurvature(*curve, [0])[0] for curve in gmsh.model.getEntities(1)]
    # Two arcs in each of four corners, in two cuts.
    assert [value for value in curvatures if value > 1] == pytest.approx([1 / radius] * 16)


def test_a_study_in_inches_has_the_same_solid_under_any_name(open_step):
    open_step(DISC, "units: inch\nname: \"it's \\\\ Ø ');\"")
    assert np.ptp(points(), axis=0) == pytest.approx([40, 40, 2.65], abs=1e-6)


def test_a_damper_is_its_two_stacks(open_step):
    stacks = "vertical: {standard: C125, series: 4}, horizontal: {standard: C100, series: 2}"
    result = open_step(f"type: damper, {stacks}, wedge: {{angle: 30, friction: 0.1, travel: 2}}")
    assert len(gmsh.model.getEntities(3)) == 6
    assert DENSITY * volume() == pytest.approx(result["quantities"]["mass"], rel=0.03)
