import base64
import gzip
import json

import numpy as np
import pytest
from lxml import html

from gearopt.gearbox.sections.box.moments import diagram
from gearopt.pages.report import page
from gearopt.pages.report.assumptions import assumptions
from gearopt.sheets.datasheet import rate_study
from gearopt.study.load import load_study
from tests import outcomes as results
from tests.tiny import tiny


def read(text):
    tree = html.fromstring(text.encode())
    return tree, json.loads(tree.get_element_by_id("data").text)


def detailed(data):
    groups = json.loads(gzip.decompress(base64.b64decode(data["details"])))["groups"]
    return sorted(number for group in groups for number in group["numbers"])


def test_a_name_stays_text_and_nothing_is_linked():
    tree, data = read(page.report_html(results.feasible()))
    assert tree.findtext(".//h1") == tree.findtext(".//title") == results.HOSTILE
    assert len(tree.xpath("//script")) == 3 and not tree.xpath("//img | //*[@src]")
    assert set(tree.xpath("//@href")) == {"data:,", "#design"}
    assert detailed(data) == results.feasible().front["design"].tolist() and not tree.xpath(
        "//*[@id='limited']"
    )


def test_a_page_that_would_be_too_large_details_fewer_designs_and_says_so(monkeypatch):
    result = results.feasible()
    monkeypatch.setattr(page, "MOST_DETAILED", len(result.front))
    monkeypatch.setattr(page, "MOST_BYTES", len(page.report_html(result).encode()) - 1)
    text = page.report_html(result)
    tree, data = read(text)
    assert len(text.encode()) <= page.MOST_BYTES
    assert set(result.suggestions().values()) <= set(detailed(data)) < set(result.front["design"])
    assert f"datasheet of {len(detailed(data))}," in tree.get_element_by_id("limited").text_content()


def test_the_limits_keep_the_case_of_their_units():
    study = tiny({"limits": {"mass": "80 kg", "noise": "60 dB"}})
    assert dict(assumptions(study))["Limits"] == "Mass 80 kg and noise 60 dB."


def test_an_unreachable_ratio_gives_a_diagnosis_alone():
    tree, data = read(page.report_html(results.unreachable()))
    assert "cannot be reached" in tree.get_element_by_id("headline").text and "details" not in data
    assert "None of the changes" in tree.get_element_by_id("diagnosis").text_content()


def test_an_overhung_load_bends_the_shaft_over_its_bearing():
    study = load_study(results.feasible().design(1), {"duty.output_radial_load": "4 kN"})
    box = rate_study(study).box
    shaft = diagram(box.sections[0], box.designs.stages)
    z, resultant = (np.ravel(shaft[name]) for name in ("z", "resultant"))
    assert (np.diff(z) >= 0).all() and resultant[0] == resultant[-1] == 0
    assert z[-2] == shaft["bearings"][1][1] and z[-1] == shaft["twisted"][1]
    assert resultant[-2] == pytest.approx(4 * (z[-1] - z[-2]), rel=5e-3)
    assert (resultant >= 0.999 * np.hypot(shaft["horizontal"], shaft["vertical"]).ravel()).all()
