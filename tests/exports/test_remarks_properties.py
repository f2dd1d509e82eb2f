"""Every warning and every assumption reaches every export."""

import csv
import io
from xml.etree import ElementTree

import ezdxf
import pytest

from gearopt.exports.formats import export
from tests.gearboxes import COOLED, reducer

WARNED = {"lubrication.max_temperature": 40, "housing.cooling": "any", "lubrication.ep_additives": True}


def words(kind, content):
    text = content.decode("utf-8-sig")
    if kind == "bom":
        text = " ".join(row["notes"] for row in csv.DictReader(io.StringIO(text)))
    if kind == "dxf":
        text = " ".join(line.dxf.text for line in ezdxf.read(io.StringIO(text)).modelspace().query("TEXT"))
    return "".join(text.split())


@pytest.mark.parametrize("kind", ["yaml", "bom", "dxf", "rexs"])
def test_an_export_says_all_that_the_datasheet_warns_of_and_assumes(kind):
    sheet = reducer(WARNED)
    found = words(kind, export(sheet, kind))
    assert sheet.feasible and sheet.warnings and "EPadditives" in found
    assert [
        text for text in (*sheet.warnings, *sheet.assumptions) if "".join(text.split()) not in found
    ] == []


def test_a_users_text_cannot_end_the_comment_of_a_rexs_file():
    name = "a --> <b> ---"
    sheet = reducer({"materials": {name: {"based_on": "C45"}}, "shafts.hub_material": name})
    assert ElementTree.fromstring(export(sheet, "rexs")).find("b") is None


def test_the_parts_list_has_fan_cooler_and_pump_and_still_adds_up():
    sheet = reducer(COOLED)
    rows = list(csv.DictReader(io.StringIO(export(sheet, "bom").decode())))
    assert {"fan", "cooler", "pump"} <= {row["part"] for row in rows}
    assert sum(float(row["mass_kg"] or 0) for row in rows) == pytest.approx(
        sheet.summary["mass_kg"], abs=1e-3
    )
