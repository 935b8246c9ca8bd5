"""Calendars as people save them. Stored ones must keep opening: add cases, and remove none."""

import gzip
import warnings
from datetime import date, datetime, timedelta

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from codlib import Calendar, InputError, InputWarning, cod
from codlib.readers import read_calendar
from codlib.readers._tables.date_column import read_dates
from tests.readers.saving import workbook, zipped

pytestmark = pytest.mark.filterwarnings("error::codlib.InputWarning")

CSV = "date,activity\n2029-06-12,1\n2029-06-13,0.5\n2029-06-15,1\n"
CLEAN = Calendar("2029-06-12", [1, 0.5, 0, 1])
CELLS = [[datetime(2029, 6, 12), 1], [date(2029, 6, 13), 0.5], ["15/06/2029", "1"]]


def dated(*days):
    return "date;activity\n" + "".join(f"{d};{a}\n" for d, a in zip(days, (1, 0.5, 1), strict=True))


@pytest.mark.parametrize(
    "content",
    [
        CSV,
        CSV.encode("utf-8-sig"),
        CSV.encode("utf-16"),
        CSV.replace("\n", "\r"),
        CSV.replace(",", "\t").replace("\n", "\r\n").upper(),
        CSV.replace(",", "   "),
        "Piling 2029;;\nDate:;2028-12-01\n\n" + CSV.replace(",", ";").replace("0.5", "0,5") + ";\n",
        "| Date | Activity |\n|---|---|\n| 2029-06-12 | yes |\n|2029-06-13|50%|\n|2029-06-15|TRUE|",
        "Activity (%),Notes,Date\n100,rain,2029-06-15\n50,,2029-06-13\n100,,2029-06-12\n",
        '"","date","activity"\n"1",2029-06-12,1\n"2",2029-06-13,0.5\n"3",2029-06-15,1\n',
        "When,piling north,piling south\n2029-06-12,1,0.2\n2029-06-13,,0.5\n2029-06-15,x,\n",
        "Date,DayOfYear,Op1\n12/06/2029,163,1\n13/06/2029,164,0.5\n15/06/2029,166,1\n",
        "year,month,day,activity\n2029,6,12,1\n2029,June,13,0.5\n2029,6,15,1\n",
        "year,day,activity\n2029,163,1\n2029,164,0.5\n2029,166,1\n",
        "from,to,activity\n2029-06-12,2029-06-13,.5\n2029-06-12,2029-06-12,1\n15.6.2029,15.6.2029,1",
        CSV + CSV,
        dated("6/12/2029", "6/13/2029", "6/15/2029"),
        dated("12.06.29", "13.06.29", "15.06.29"),
        dated("12-Jun-29", "June 13th, 2029", "Friday 15 June 2029"),
        dated("20290612", "2029/6/13 7:30 PM", "2029-06-15T23:00:00+02:00"),
        gzip.compress(CSV.encode(), mtime=0),
        pytest.param(
            zipped({"__MACOSX/._a.csv": "\0", "a.csv": CSV, "ReadMe.txt": "Hi"}), id="zip"
        ),
        pytest.param(
            workbook(about=[["Hi"]], days=[["Plan"], [], ["Date", "Activity"], *CELLS]), id="xlsx"
        ),
    ],
)
def test_any_ordinary_form_gives_the_same_calendar(saved, content):
    assert read_calendar(saved(content)) == CLEAN


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (("Tællinger\n" + CSV).encode("cp1252"), "Windows-1252"),
        (CSV + "2029-06-14,NA\n", "quiet in 1 rows, first on line 5"),
        (CSV + "2029-06-13,0.2\n", "2029-06-13 has different values on lines 3 and 5"),
        (CSV.replace("activity", "north"), "took 'north' for an operation"),
        (CSV + "Total,2.5\n", "row of totals"),
        (CSV.replace("activity\n", "activity\n,share\n"), "row of units"),
        (dated(47281, 47282, 47284), "days since 1900"),
        (CSV.replace("activity", "activity,piles").replace(",1\n", ",1,3\n"), "not 'piles'"),
        (CSV.replace("activity", "op,vessel").replace(",1\n", ",1,Thor\n"), "holds words"),
        pytest.param(
            workbook(a=[["date", "activity"], *CELLS], b=[["date", "op"], *CELLS]),
            "sheet 'b'",
            id="xlsx",
        ),
    ],
)
def test_an_assumption_is_said_aloud(saved, content, words):
    with pytest.warns(InputWarning, match=words):
        assert read_calendar(saved(content)) == CLEAN


def test_day_numbers_levels_and_sheets(saved):
    warnings.filterwarnings("ignore", ".*(for 1 January|for operations)", InputWarning)
    assert read_calendar(saved(",a,b\n3,0,1\n5,1,1\n")) == Calendar(3, [1, 0, 1])
    assert read_calendar(saved("b,a,\n1,0,3\n1,1,5\n")) == Calendar(3, [1, 0, 1])
    assert read_calendar(saved("day;activity\n999;1\n1.000;1\n1.001;1\n")) == Calendar(999, [1] * 3)
    assert read_calendar(saved("day,activity\n1.01E+02,1\n")) == Calendar(101, [1])
    levels = read_calendar(saved("Day;Level (dB)\n1;150,5\n3;160 dB\n"))
    assert levels == Calendar(1, [150.5, None, 160], "level_db")
    book = workbook(a=[["day", "activity"], [1, 1]], B=[["day", "activity"], [2, 1]])
    assert read_calendar(saved(book), sheet="b").start == 2


def test_dates_that_nothing_settles_need_the_option(saved):
    path = saved("date,activity\n01/06/2029,1\n02/06/2029,1\n")
    with pytest.raises(InputError, match=r"line 2.*1 June 2029 or 6 January 2029.*--date-order"):
        read_calendar(path)
    assert read_calendar(path, date_order="day-first") == Calendar.block("2029-06-01", 2)
    assert read_calendar(path, date_order="month-first").start == date(2029, 1, 6)


@given(
    st.dates(date(2000, 1, 1), date(2060, 1, 1)),
    st.integers(2, 60),
    st.sampled_from(["%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%m-%d-%y", "%y-%m-%d", "%d %b %Y"]),
)
def test_a_column_of_dates_is_read_rightly_or_refused(first, count, pattern):
    days = [first + timedelta(i) for i in range(count)]
    try:
        assert read_dates("a", [(1, f"{day:{pattern}}") for day in days]).days == days
    except InputError as error:
        assert "--date-order" in str(error)
        assert count < 14 or "%y" in pattern


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "no header row"),
        ("2029-06-01,1\n2029-06-02,1\n", "no header row"),
        (CSV + "2029-06-31,1\n", "line 5: '2029-06-31' is not a date"),
        (
            dated("13/06/2029", "06/14/2029", "06/15/2029"),
            "cannot be day-first, and .* month-first",
        ),
        (CSV + "2029-06-16,50\n", "line 5.*write 0.5 for 50%"),
        (CSV + "2029-06-16,0,5\n", "line 5.*no column name"),
        (CSV + "2092-06-16,1\n", "limit of 50 years"),
        ("date,loudness\n2029-06-01,160\n", "level_db"),
        ("date,activity,level_db\n2029-06-01,1,160\n", "keep the one"),
        ("date,notes\n2029-06-01,piling\n", "does not say what happens"),
        ("day,activity\n0,1\n", "count from 1"),
        (",a,b\nfirst,0,0\n2,1,0\n", "line 2: 'first' is not a date"),
        ("start,end,activity\n2029-06-02,2029-06-01,1\n", "ends before it starts"),
        (b"\xd0\xcf\x11\xe0....", "save it as .xlsx"),
        pytest.param(
            workbook(a=[["day", "activity"], [1, "=1"]]), "cell B2.*no stored", id="formula"
        ),
        pytest.param(
            zipped({"a.csv": CSV + " " * 10**7}), "limit of 10 MB", id="unpacks too large"
        ),
        pytest.param(gzip.compress(CSV.encode() + b"\n" * 10**7), "limit of 10 MB", id="gzip"),
    ],
)
def test_a_wrong_file_is_refused_by_name(saved, content, words):
    with pytest.raises(InputError, match=words) as caught:
        read_calendar(saved(content, "works.csv"))
    assert "works.csv" in str(caught.value)


@pytest.mark.parametrize("name", ["pcod_MultPilingOps.csv", "pcod_MultPilingOpsMultYears.csv"])
def test_ipcod_calendars(downloads, name):
    path = downloads / "calendars" / name
    activity = pd.read_csv(path, index_col=0).max(axis=1)
    with pytest.warns(InputWarning, match="day 1 was taken for 1 January"):
        assert read_calendar(path) == Calendar(1, activity)
    assert read_calendar(path, day_one="1 June") == Calendar("1 June", activity)


@pytest.mark.parametrize(
    "content",
    [
        "level_db,intake\n140,0\n170,0.6\n",
        "Mine\nReceived level (dB);Intake (%);Notes\n170;60;a guess\n140,0;0;\n",
        pytest.param(workbook(a=[["SPL", "intake"], [140, 0], [170, "60%"]]), id="xlsx"),
    ],
)
def test_dose_response_tables(saved, content):
    assert cod.DoseResponse.read(saved(content)) == cod.DoseResponse([140, 170], intake=[0, 0.6])


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("level_db,intak\n140,0\n", "did you mean 'intake'"),
        ("level_db,intake\n140,\n", "line 2: intake is missing"),
        ("level_db,intake\n140,60\n", "write 0.6 for 60%"),
        ("level_db,intake\n140,0\n140,0.1\n", "given twice"),
        ("level_db,intake,response\n140,0,0\n", "either activity or"),
        ("intake\n0.1\n", "no column level_db"),
    ],
)
def test_a_wrong_dose_response_table_is_refused(saved, content, words):
    with pytest.raises(InputError, match=f"table.csv.*{words}"):
        cod.DoseResponse.read(saved(content))


@pytest.mark.parametrize("heading", ["Level (dB rms)", "level_db_sel", "Level (dB re 1 µPa)"])
def test_a_column_of_levels_may_name_its_metric(saved, heading):
    calendar = read_calendar(saved(f"date,{heading}\n2029-06-12,150\n"))
    assert (calendar.unit, calendar.values) == ("level_db", (150,))
    table = cod.DoseResponse.read(saved(f"{heading},intake\n140,0\n170,0.6\n"))
    assert table == cod.DoseResponse([140, 170], intake=[0, 0.6])


def test_source_is_an_operation_in_a_calendar_and_a_remark_in_a_table(saved):
    calendar = read_calendar(saved("date,source,vessel\n2029-06-12,1,0\n2029-06-13,0,0.5\n"))
    assert calendar.values == (1, 0.5)
    table = cod.DoseResponse.read(saved("level_db,intake,source\n140,0.1,a guess\n"))
    assert table == cod.DoseResponse([140], intake=[0.1])
