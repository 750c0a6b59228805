"""The brief, the PDF's order, the workbook, and how a download is traced."""

import io
import re
import subprocess
import sys
import tomllib
from urllib.parse import unquote

import openpyxl
import pytest
from pypdf import PdfReader

import windcalc
from assessments.models import Run
from tests.inputs import HOSTILE, ROOT, YEAR, wind_file
from tests.portal import FEW, work
from tests.reports import cells, download, pdf_pages

PLANNED = FEW | {"size_band": "to_1_mw", "economics": {"tariff_per_kwh": 0.3}}


def flat(text):
    return " ".join(text.split())


def texts_of_downloads(person, run):
    return {
        "brief": flat(pdf_pages(download(person, run, "brief.pdf"))[0]),
        "xlsx": " ".join(str(cell.value) for cell in cells(download(person, run, "report.xlsx"))),
        "tab": download(person, run, "report.tab").decode().splitlines()[0],
        "chart": download(person, run, "charts/rose.svg?download").decode(),
    }


def test_the_version_is_the_packages():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert windcalc.__version__ == project["version"]


def test_every_download_names_its_input_number_and_version_and_says_when_it_is_stale(
    owner, station, run
):
    fresh = texts_of_downloads(owner, run)
    flag = {"start": "2021-02-01", "end": "2021-02-02", "reason": "Ice"}
    owner.post("flags/", {"series": owner.series(station)["id"], **flag})
    stale = texts_of_downloads(owner, run) | {
        "pdf": flat(pdf_pages(download(owner, run, "report.pdf"))[0]),
        "html": download(owner, run, "report.html").decode(),
    }
    for kind, text in stale.items():
        for words in (
            "wind.csv",
            f"report {run}",
            f"windsite {windcalc.__version__}",
            "out of date",
        ):
            assert words in text.lower(), (kind, words)
    assert not any("out of date" in text.lower() for text in fresh.values())
    name = unquote(owner.web.get(f"/assessments/{run}/report.json")["Content-Disposition"])
    assert f"report {run}, Windsite {windcalc.__version__}, out of date" in name
    assert "Assess again" in owner.page(f"/assessments/{run}/")


def test_a_report_keeps_the_inputs_that_it_had(owner, station, run):
    Run.objects.update(inputs=[])  # as release 0.1.0 stored it
    assert "Input: wind.csv" in owner.page(f"/assessments/{run}/")
    later = owner.assess(station)["id"]
    owner.post(
        f"stations/{station}/readings/", {"readings": [{"time": "2022-01-01", "speed_ms": 3}]}
    )
    work()
    assert "did not record its input" in owner.page(f"/assessments/{run}/")
    assert owner.get(f"assessments/{later}/")["inputs"] == ["wind.csv"]
    assert owner.assess(station)["inputs"] == ["wind.csv", "readings.json"]


def test_a_typed_table_is_traced_to_its_source(owner):
    station = owner.station()
    owner.post(
        "summaries/",
        {"station": station, "table": {"rows": [{"mean_ms": 6}]}, "source": "Annual, p. 4"},
    )
    assert "Input: Annual, p. 4" in owner.page(f"/assessments/{owner.assess(station)['id']}/")


def test_another_organisations_file_names_stay_its_own(owner, outsider, station):
    owner.call("patch", f"stations/{station}/", {"public": True})
    run = outsider.assess(station)
    assert run["inputs"] == ["Ghoubet (agency)"]
    Run.objects.update(inputs=[])  # as release 0.1.0 stored it
    owner.call("patch", f"stations/{station}/", {"public": False, "name": "Hidden"})
    assert "Hidden" not in outsider.page(f"/assessments/{run['id']}/")


def test_the_brief_is_one_page_with_all_that_a_decision_needs(owner, station):
    run = owner.assess(station, PLANNED, name=HOSTILE)["id"]
    (page,) = map(flat, pdf_pages(download(owner, run, "brief.pdf")))
    for words in (
        "pay here",
        "Investment",
        "Payback",
        "from Ali Sabih",
        "100 km",
        "LCOE",
        "help most",
        "agency",
        HOSTILE,
    ):
        assert words in page
    assert re.search(r"\d+ to \d+ MWh", page)


@pytest.mark.parametrize(
    "options",
    [
        {"turbines": None, "preset": "published"},
        {"hybrid": {"daily_kwh": 900, "fuel_price_per_l": 1}},
    ],
    ids=["every size, many warnings", "a village"],
)
def test_a_long_brief_is_still_one_page(owner, options):
    content = wind_file().replace(b" 10 m (m/s)", b"")
    run = owner.assess(owner.station("Long name " * 19, content), FEW | options)["id"]
    content = download(owner, run, "brief.pdf")
    (page,) = map(flat, pdf_pages(content))
    assert "position is not known" in page
    heights = {}  # above the foot of the page, in points

    def note(text, matrix, text_matrix, *font):
        heights[text] = matrix[5] + matrix[3] * text_matrix[5]

    PdfReader(io.BytesIO(content)).pages[0].extract_text(visitor_text=note)
    assert next(height for text, height in heights.items() if "Input:" in text) > 50


def test_a_brief_states_what_its_answer_rests_on(owner, station):
    village = FEW | {"hybrid": {"households": 400, "fuel_price_per_l": 1.2}}
    farm = {
        "farm": {"turbine": "enercon-e-53-800", "positions_m": [[0, 300 * n] for n in range(6)]}
    }
    for options, words in (
        (village, "1.2 USD a litre. Households: 400"),
        (FEW | farm, "prices fall with"),
    ):
        assert words in flat(
            pdf_pages(download(owner, owner.assess(station, options)["id"], "brief.pdf"))[0]
        )


def test_the_command_and_python_write_the_brief(tmp_path):
    (source := tmp_path / "obock.csv").write_bytes(YEAR)
    windcalc.assess(source, PLANNED).write_report(tmp_path / "a.pdf", brief=True)
    command = [sys.executable, "-m", "windsite", "assess", source, "--brief", "--out"]
    subprocess.run([*command, tmp_path / "b.pdf"], check=True, capture_output=True)
    for name in ("a.pdf", "b.pdf"):
        (page,) = pdf_pages((tmp_path / name).read_bytes())
        assert "Input: obock.csv" in page
    refused = subprocess.run([*command, tmp_path / "c.xlsx"], capture_output=True, text=True)
    assert (refused.returncode, "is a PDF" in refused.stderr) == (2, True)


def test_the_pdf_opens_on_its_answer_puts_money_first_and_numbers_its_figures(owner, station):
    pages = pdf_pages(download(owner, owner.assess(station, PLANNED)["id"], "report.pdf"))
    assert "pay here" in pages[0]
    text = flat(" ".join(pages[1:]))
    assert text.index("Cost of energy") < text.index("Power curves") < text.index("Wind rose")
    for word in ("Figure", "Table"):
        numbers = [int(n) for n in re.findall(rf"{word} (\d+)\.", " ".join(pages))]
        assert numbers == list(range(1, max(numbers) + 1))


def test_the_workbook_has_numbers_frozen_headings_and_charts(owner, station):
    run = owner.assess(station, PLANNED)
    best = next(t for t in run["result"]["turbines"] if t["slug"] == "nordex-n27")
    book = openpyxl.load_workbook(io.BytesIO(download(owner, run["id"], "report.xlsx")))
    first = [cell.value for row in book.worksheets[0] for cell in row]
    for key in ("investment", "lcoe", "p90_kwh", "p10_kwh"):
        assert pytest.approx(best[key]) in first
    assert {sheet.freeze_panes for sheet in book.worksheets[2:]} == {"B3"}
    assert sum(len(sheet._charts) for sheet in book) >= 5
    links = [row[0].hyperlink.location for row in book["Contents"] if row[0].hyperlink]
    assert links == [f"'{name}'!A1" for name in book.sheetnames[2:]]


def test_a_chart_that_the_browser_has_is_not_sent_again(owner, run):
    address = f"/assessments/{run}/charts/rose.svg"
    tag = owner.web.get(address)["ETag"]
    assert owner.web.get(address, headers={"If-None-Match": tag}).status_code == 304
    owner.web.post("/language/", {"language": "fr"})
    assert owner.web.get(address, headers={"If-None-Match": tag}).status_code == 200
