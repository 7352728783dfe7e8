"""Chromium prints each specification sheet on one page, and ezdxf reads the same words."""

import re

import ezdxf
import pytest

from product import STUDIES, sprung

GROUPS = ", ".join(f"{{thickness: {1.3 + 0.1 * index:.1f}, series: 2}}" for index in range(8))
POINTS = ", ".join(f"point_{index}: {{travel: {30 + index}%}}" for index in range(12))
CROWDED = f"""
name: {"A very long name <b>%%c ^J Ω 스프링 " * 6}
spring:
  type: disc
  outer_diameter: 40
  inner_diameter: 20.4
  cone_height: 1.1
  groups: [{GROUPS}]
  friction: {{edge: 0.03}}
material: 51CrV4
temperature: 400
working: {{travel: 95%}}
points: {{{POINTS}}}
require: {{mass: {{max: 1}}}}
order: {{finish: {"zinc flake and sealed " * 8}, lubricant: MoS2 grease}}
"""
DESIGNS = [
    "disc-b40",
    "disc-progressive",
    "wave-inch",
    "wave-round-wire",
    "expander",
    "valve-spring-lift-table",
    "damper",
    "crowded",
]


@pytest.fixture(params=DESIGNS)
def sheet(request, tmp_path, visit):
    """The page of a design's sheet, with the DXF written beside it."""
    study = STUDIES / f"{request.param}.yaml"
    if request.param == "crowded":
        study = tmp_path / "study.yaml"
        study.write_text(CROWDED)
    for ending in ["html", "dxf"]:
        sprung("export", study, "--out", tmp_path / f"sheet.{ending}", "--fidelity", "formula")
    return visit(tmp_path / "sheet.html")


def test_a_sheet_fills_one_page_and_the_dxf_says_the_same(sheet, tmp_path):
    for paper in ["A4", "Letter"]:
        assert len(re.findall(rb"/Type\s*/Page\b", sheet.pdf(format=paper))) == 1
    fits = "box => box.scrollHeight <= box.clientHeight && box.scrollWidth <= box.clientWidth"
    assert sheet.locator("main").evaluate(fits)
    assert sheet.locator("h1").evaluate("box => box.scrollWidth <= box.clientWidth")
    # A fifth of the page.
    assert sheet.locator(".views").bounding_box()["height"] > 190

    document = ezdxf.readfile(tmp_path / "sheet.dxf")
    assert not document.audit().errors
    notes = document.modelspace().query("TEXT[layer=='SPECIFICATION']")
    written = " ".join(ezdxf.decode_dxf_unicode(note.plain_text()) for note in notes).replace(
        "`", ""
    )
    shown = sheet.locator("td, dd, .alert, .kind, .verified, .unverified").all_text_contents()
    assert len(shown) > 20
    assert [text for text in shown if text.strip() not in written] == []
