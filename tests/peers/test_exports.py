"""openpyxl and ezdxf read the same numbers from our files as stand in the JSON."""

import math
import re
from xml.etree import ElementTree

import ezdxf
import openpyxl
import pytest
from ezdxf import bbox

from product import STUDIES, sprung, sprung_json

# The exact definitions of the inch and the pound.
INCH, POUND, POUND_FORCE = 25.4, 453.59237, 4.4482216152605
SIZES = {
    "mm": 1,
    "N": 1,
    "MPa": 1,
    "g": 1,
    "in": INCH,
    "lbf": POUND_FORCE,
    "psi": POUND_FORCE / INCH**2,
    "lb": POUND,
}


def copy(name, folder, units):
    """An example study that shows the given units."""
    text = re.sub(r"(?m)^units:.*\n", "", (STUDIES / f"{name}.yaml").read_text())
    text = re.sub(r"(?<= )(data/|\.\./meshes/)", lambda found: f"{STUDIES}/{found[1]}", text)
    path = folder / "study.yaml"
    path.write_text(f"units: {units}\n{text}")
    return path


def search(study, folder, status=0):
    results = sprung_json("run", study, "--out", folder, "--fidelity", "formula", status=status)
    return results, openpyxl.load_workbook(folder / "pareto.xlsx")


@pytest.mark.parametrize("units", ["metric", "inch"])
def test_the_workbook_holds_the_numbers_of_the_json(units, tmp_path):
    study = copy("disc-preload", tmp_path, units)
    results, workbook = search(study, tmp_path)
    sheet = workbook.worksheets[0]
    headers, *rows = sheet.values
    assert ",".join(headers) == (tmp_path / "pareto.csv").read_text().splitlines()[0]
    assert ("thickness_in" in headers) == (units == "inch")
    compared = 0
    for row, design in zip(rows, results["designs"], strict=True):
        for header, cell in zip(headers, row, strict=True):
            name, _, unit = header.rpartition("_")
            value = (design["inputs"] | design["quantities"]).get(name)
            if value is not None and unit in SIZES:
                assert cell * SIZES[unit] == pytest.approx(value, rel=1e-13)
                compared += 1
    assert compared >= 15 * len(rows) > 0
    assert sheet.freeze_panes == "B2"
    assert sheet.auto_filter.ref == sheet.dimensions
    [series] = sheet._charts[0].series
    assert sheet[series.xVal.numRef.f.split("$")[1] + "1"].value.startswith("mass")
    typed = [line or "" for [line] in workbook.worksheets[1].values]
    assert typed == study.read_text().splitlines()


def test_the_workbook_opens_on_the_columns_that_the_study_names(tmp_path):
    sheet = search(copy("disc-preload", tmp_path, "metric"), tmp_path)[1].worksheets[0]
    folded = [range(run.min, run.max + 1) for run in sheet.column_dimensions.values() if run.hidden]
    shown = {cell.value for cell in sheet[1] if not any(cell.column in run for run in folded)}
    assert {"row", "thickness_mm", "mass_g", "stress_MPa", "life_cycles", "verified"} <= shown
    assert "energy_J" not in shown and len(shown) < 20


def test_text_in_the_workbook_is_never_a_formula(tmp_path):
    name = '=HYPERLINK("x")<b>&'
    study = copy("disc-b40", tmp_path, "metric")
    material = f"[51CrV4, {{base: 51CrV4, name: '{name}', density: 7000}}]"
    study.write_text(study.read_text().replace("51CrV4", material) + "minimise: [mass]\n")
    _, workbook = search(study, tmp_path)
    cells = [cell for sheet in workbook for row in sheet.iter_rows() for cell in row]
    assert name in [cell.value for cell in cells]
    assert "f" not in {cell.data_type for cell in cells}


def test_an_infeasible_study_has_a_workbook_that_says_why(tmp_path):
    _, workbook = search(STUDIES / "infeasible.yaml", tmp_path, status=1)
    assert workbook["Designs"].max_row == 1
    assert any(line.startswith("Blocking: stress.") for [line] in workbook["Notes"].values)


def main_view(study, folder):
    """The file, and the cut metal of its first view, which stands on y = 0."""
    sprung("export", study, "--out", folder / "part.dxf")
    document = ezdxf.readfile(folder / "part.dxf")
    audit = document.audit()
    assert not audit.errors and not audit.fixes
    metal = document.modelspace().query("*[layer=='SECTION']")
    return document, [entity for entity in metal if bbox.extents([entity]).extmin.y > -1e-6]


@pytest.mark.parametrize(("units", "code", "size"), [("metric", 4, 1), ("inch", 1, INCH)])
@pytest.mark.parametrize(
    "design",
    [
        "disc-b40",
        "disc-progressive",
        "wave-inch",
        "wave-round-wire",
        "expander",
        "valve-spring-lift-table",
        "damper",
    ],
)
def test_the_drawing_has_the_size_in_the_json(design, units, code, size, tmp_path):
    study = copy(design, tmp_path, units)
    result = sprung_json("calc", study)
    document, metal = main_view(study, tmp_path)
    assert document.header["$INSUNITS"] == code
    figures = result["inputs"].get("vertical", result["inputs"]) | result["quantities"]
    extent = bbox.extents(metal).size * size
    assert extent.x == pytest.approx(figures.get("outer_diameter", figures.get("length")), abs=1e-6)
    assert extent.y == pytest.approx(figures["free_height"], abs=1e-6)


@pytest.mark.parametrize("edges", ["", ", edge_radius: 0.5", ", reduced_thickness: 7.5"])
def test_a_disc_section_has_its_bore_height_and_thickness(edges, tmp_path):
    study = tmp_path / "disc.yaml"
    study.write_text(
        "spring: {type: disc, outer_diameter: 125, inner_diameter: 64, thickness: 8,"
        f" free_height: 10.6{edges}}}\nmaterial: 51CrV4\nworking: {{travel: 50%}}\n"
    )
    corners = list(main_view(study, tmp_path)[1][0].vertices())
    radii, heights = zip(*corners, strict=True)
    sizes = [2 * min(radii), 2 * max(radii), min(heights), max(heights)]
    assert sizes == pytest.approx([64, 125, 0, 10.6], abs=0.01)
    (ax, ay), (bx, by) = max(
        zip(corners, corners[1:], strict=False), key=lambda side: math.dist(*side)
    )
    across = max(abs((bx - ax) * (y - ay) - (by - ay) * (x - ax)) for x, y in corners)
    thickness = 7.5 if "reduced" in edges else 8
    assert across / math.hypot(bx - ax, by - ay) == pytest.approx(thickness, abs=1e-6)


def test_a_row_of_a_mesh_study_exports_with_its_mesh(tmp_path):
    results, _ = search(STUDIES / "mesh-wave-washer.yaml", tmp_path)
    design = tmp_path / "away" / "row.yaml"
    sprung("export", tmp_path / "pareto.json", "--row", 1, "--out", design)
    assert sprung_json("calc", design)["quantities"] == results["designs"][0]["quantities"]
    document, _ = main_view(design, tmp_path)
    metal = document.modelspace().query("*[layer=='SECTION']")
    # The outer diameter in meshes/wave-washer.geo.
    assert bbox.extents(metal).size.x == pytest.approx(61, abs=0.1)


def test_the_curve_is_well_formed_svg(tmp_path):
    study = copy("disc-friction", tmp_path, "inch")
    study.write_text(re.sub(r"(?m)^name:.*", r'name: "<&> \\x01"', study.read_text()))
    sprung("export", study, "--out", tmp_path / "curve.svg")
    texts = set(ElementTree.parse(tmp_path / "curve.svg").getroot().itertext())
    assert {"FE", "formula", "loading", "unloading", "force (lbf)", "deflection (in)"} <= texts
