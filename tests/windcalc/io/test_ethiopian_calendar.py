"""Ethiopian dates are asked about, and converted when the user says so."""

import numpy as np
import pytest

from tests.windcalc.io.reading import dataset, only, refusal, times
from windcalc.io.parsing.ethiopian_calendar import gregorian_days

DAYS_OF_2015 = [(m, d) for m in range(1, 14) for d in range(1, 31 if m < 13 else 7)]
NAMES = "Meskerem Tikimt Hidar Tahsas Tir Yekatit Megabit Miazia Ginbot Sene Hamle Nehase Pagume"


@pytest.mark.parametrize(
    ("ethiopian", "gregorian"),
    [
        ((2000, 1, 1), "2007-09-12"),  # the millennium
        ((1888, 6, 23), "1896-03-01"),  # the battle of Adwa
        ((2015, 13, 6), "2023-09-11"),
        ((2017, 1, 1), "2024-09-11"),
        ((2016, 13, 6), "NaT"),
        ((2016, 1, 31), "NaT"),
    ],
)
def test_known_days(ethiopian, gregorian):
    assert str(gregorian_days(*np.array(ethiopian)[:, None])[0]) == gregorian


@pytest.mark.parametrize(
    ("header", "date"),
    [
        ("Year,Month,Day", lambda m, d: f"2015,{m},{d}"),
        ("Date", lambda m, d: f"{d:02}/{m:02}/2015"),
        ("Date", lambda m, d: f"2015-{m:02}-{d:02}"),
        ("Date", lambda m, d: f"{d} {NAMES.split()[m - 1]} 2015"),
    ],
    ids=["parts", "day first", "ISO", "names"],
)
def test_a_year_of_days(header, date):
    content = "\n".join([f"{header},Speed", *(f"{date(m, d)},4" for m, d in DAYS_OF_2015)])
    assert refusal(content).asks == "calendar"
    read = times(only(content, calendar="ethiopian"))
    assert (len(read), read[0][:10], read[-1][:10]) == (366, "2022-09-11", "2023-09-11")


def test_a_title_raises_the_question_and_either_answer_settles_it():
    content = "Wind, 2015 E.C.\nDate,Speed\n2015-01-05,4\n2015-01-06,5\n"
    assert refusal(content).asks == "calendar"
    assert times(only(content, calendar="gregorian"))[0][:10] == "2015-01-05"
    assert times(only(content, calendar="ethiopian"))[0][:10] == "2022-09-15"


def test_thirteen_numbered_months_raise_the_question():
    numbers = ",".join(map(str, range(1, 14)))
    assert refusal(f"Wind speed\nYear,{numbers}\n2015,{numbers}").asks == "calendar"


def test_monthly_means_go_to_the_month_that_holds_most_of_their_days():
    content = (
        f"Wind speed (m/s)\nYear,{','.join(NAMES.split())}\n2015,{','.join(map(str, range(1, 14)))}"
    )
    speed = only(content, calendar="ethiopian")
    assert speed.values.tolist() == list(range(1, 13))
    assert [time[:7] for time in times(speed)[::4]] == ["2022-09", "2023-01", "2023-05"]
    rows = dataset("Month,Mean,SD\nመስከረም,4,2\nጥር,5,2\nሐምሌ,6,2", calendar="ethiopian").summary.rows
    assert [row.month for row in rows] == [9, 1, 7]
