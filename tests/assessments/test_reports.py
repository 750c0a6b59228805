import csv
import gzip
import io
import re
from urllib.parse import unquote
from xml.etree import ElementTree

import numpy as np
import pytest
from django.test import Client

from assessments.demo import simulated_mast
from tests.inputs import HOSTILE, table, wind_file
from tests.portal import FEW
from tests.reports import cells, download, pdf_pages
from windcalc.io.reader import read_files


@pytest.mark.parametrize(
    ("tariff", "verdict"), [(1.9, "Promising: wind should pay"), (0.001, "No: wind does not pay")]
)
def test_the_first_screen_answers_the_question(owner, station, tariff, verdict):
    run = owner.assess(station, FEW | {"economics": {"tariff_per_kwh": tariff}})["id"]
    answer = owner.page(f"/assessments/{run}/").split('id="data"')[0]
    for words in (verdict, "Wind class at 50 m", "W/m²", "would help most"):
        assert words in answer
    assert re.search(r"\d+ to \d+ MWh", answer)


def test_a_full_report_is_light_and_every_chart_is_drawn_with_words_and_numbers(owner):
    pk = owner.station(content=simulated_mast(), seasons={"hot": [6, 7], "cold": [1, 2]})
    owner.upload(pk, simulated_mast().replace(b"2023-", b"2022-"))
    address = f"/assessments/{owner.assess(pk, {})['id']}/"
    sent = owner.web.get(address, headers={"Accept-Encoding": "gzip"}).content
    assert len(sent) < 30_000
    page = gzip.decompress(sent).decode()
    charts = re.findall(r'<img class="chart" src="([^"]+)"[^>]* loading="lazy" alt="\w', page)
    assert len(charts) == page.count("The numbers") == 20
    large = re.findall(r'class="large-table" href="([^"]+)"', page)
    assert "Vestas V47" not in page
    assert any("Vestas V47" in owner.page(address + query) for query in large)
    for chart in charts:
        assert ElementTree.fromstring(owner.web.get(chart).content).tag.endswith("svg")
    assert owner.web.get(f"{address}charts/rose.png").content.startswith(b"\x89PNG")


def test_the_downloads_hold_the_stored_result(owner, run):
    mean = owner.get(f"assessments/{run}/")["result"]["periods"]["all"]["mean_ms"]
    pages = pdf_pages(download(owner, run, "report.pdf"))
    assert "Contents" in pages[0]
    assert f"2 / {len(pages)}" in pages[1]
    assert f"{mean:.2f}" in "".join(pages)
    assert pytest.approx(mean) in [
        cell.value for cell in cells(download(owner, run, "report.xlsx"))
    ]
    page = download(owner, run, "report.html").decode()
    assert set(re.findall(r'(?:src|href)="(#|data:|.)', page)) == {"#", "data:"}
    (record,) = read_files([("x", download(owner, run, "report.tab"))]).datasets
    assert record.summary.plain_mean_ms == pytest.approx(mean, abs=0.02)
    assert len(record.summary.frequencies.shares[0]) == 12


@pytest.mark.parametrize("speeds", [[0] * 50, [5], [5] * 50], ids=["calms", "one", "constant"])
def test_the_thinnest_record_still_has_a_report(owner, speeds):
    run = owner.assess(owner.station(content=table({"speed": np.array(speeds)})))["id"]
    assert not re.search(
        r"\b(nan|None|inf)\b", owner.page(f"/assessments/{run}/").replace("<bdi>None", "")
    )
    assert "The answer" in pdf_pages(download(owner, run, "report.pdf"))[0]


def test_a_shared_link_shows_one_report_until_it_is_revoked(owner, run):
    link = owner.post("shares/", {"assessment": run})
    assert "The answer" in Client().get(link["url"]).content.decode()
    owner.call("delete", f"shares/{link['id']}/")
    for part in ("", "report.pdf", "charts/rose.svg"):
        assert Client().get(link["url"] + part).status_code == 404


def test_users_text_stays_text(owner):
    names = [HOSTILE, "محطة سقطرى", "ባሕር ዳር"]
    options = FEW | {"seasons": {HOSTILE: [1], "_$x^$": [2]}}
    runs = [owner.assess(owner.station(name, wind_file(1400)), options)["id"] for name in names]
    for path in ("/stations/", "/league/", f"/assessments/{runs[0]}/", "/log/"):
        assert "<i>x" not in owner.page(path)
        assert "&lt;i&gt;x&lt;/i&gt; $a_$b #[y]" in owner.page(path)
    assert HOSTILE in " ".join(pdf_pages(download(owner, runs[0], "report.pdf"))[0].split())

    compared = f"?runs={','.join(map(str, runs))}"
    found = cells(owner.get(f"compare/report.xlsx{compared}").content)
    assert set(names) <= {cell.value for cell in found}
    assert "f" not in {cell.data_type for cell in found}
    chart = ElementTree.fromstring(owner.get(f"compare/charts/histogram.svg{compared}").content)
    assert set(names) <= {text.strip() for text in chart.itertext()}
    assert names[2] in pdf_pages(owner.get(f"compare/report.pdf{compared}").content)[0]

    rows = csv.reader(io.StringIO(owner.get("stations/export.csv").content.decode()))
    assert {row[1] for row in rows} == {"name", f"'{HOSTILE}", *names[1:]}
    header = owner.get(f"assessments/{runs[1]}/report.tab")["Content-Disposition"]
    assert unquote(header).endswith("محطة سقطرى.tab")
