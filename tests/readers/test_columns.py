"""Every column is accounted for: known layouts are read rightly, and doubtful ones refused."""

import io
from datetime import date, datetime
from random import Random

import openpyxl
import pytest

from codlib import Calendar, InputError, cod
from codlib._core.errors import noting
from codlib.readers import collect_readings, read_calendar, read_survey, read_temperatures
from codlib.readers._calendar import read_calendar_rows
from codlib.readers._scenario_list import read_scenario_list


def lines(text):
    return text.replace(" / ", "\n") + "\n"


def temperatures(path, **options):
    return read_temperatures(path, **options).astype(str).to_numpy().tolist()


def fish(path, **options):
    return read_survey(path, **options).fish.to_numpy().tolist()


def effects(path):
    table = cod.DoseResponse.read(path)
    return table.level_db, dict(table.columns)


def noted(read, path, **options):
    with noting() as notes:
        result = read(path, **options)
    return result, " ".join(notes)


JUNE = Calendar.block("2029-06-13", 3)
PROFILE = [["2016-06-13", "1.0", "15.5"], ["2016-06-13", "25.0", "7.0"]]
COD = [[0, 1, 3, 55, 2]]
ODV = "Cruise,yyyy-mm-ddThh:mm,Bot. Depth [m],Depth (ADEPZZ01_ULAA) [m],Temp [degC],QV:ODV:Temp"
SUBMITTED = "1,XX,S,GOV,-9,-9,-9,7,3,1999,W,126436"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Start time,End time,activity / 2029-06-13 06:30,2029-06-15 18:00,1", ""),
        ("Completed,Work begins,activity / 15/06/2029,13/06/2029,1", ""),
        ("Date,End date,activity / 2029-06-13,2029-06-15,1", ""),
        ("StartDate,StartTime,EndDate,activity / 2029-06-13,06:30,2029-06-15,1", ""),
        ("Piling date,Duration (days),activity / 2029-06-13,3,1", ""),
        ("start,days,activity / 2029-06-13,3,1", ""),
        ("date,days,activity / 2029-06-13,1,1 / 2029-06-14,2,1 / 2029-06-15,3,1", ""),
        ("No,Pile,Driven,activity / 1,A,2029-06-13,1 / 2,B,2029-06-14,1 / 3,C,2029-06-15,1", ""),
        ("from,to,lat,lon / 2029-06-13,2029-06-15,54.1,0.5", ""),
        ("from,to,x,y,bubble curtain / 2029-06-13,2029-06-15,38e5,32e5,no", "'bubble curtain'"),
        ("from,to,lat,lon,op1 / 2029-06-13,2029-06-15,54,6,1", ""),
        ("from,to,activity / ,,- / 2029-06-13,2029-06-15,1", "row of units"),
        ("from,to,activity / ,,% / 2029-06-13,2029-06-15,100", "row of units"),
        ('"from" "to" "activity" / "7" 2029-06-13 2029-06-15 1', "R wrote"),
        ("Project;A / Year;2029 / Von;Bis;Rammung / 13.06.2029;15.06.2029;1", "'Rammung'"),
    ],
)
def test_calendars(saved, text, said):
    calendar, notes = noted(read_calendar, saved(lines(text)))
    assert (calendar, said in notes, bool(notes)) == (JUNE, True, bool(said))


@pytest.mark.parametrize(
    ("text", "options", "days", "said"),
    [
        ("DayOfYear,Op1 / 1,0 / 151,1 / 365,0 / 1,0 / 151,1", {}, [151, 516], "2 years"),
        ("Date,DayOfYear,Op1 / 31-Dec,1,1 / 01-Jan,2,1", {}, [365, 366], "no year"),
        ("doy,Op1 / 150,1 / 151,1 / 150,1", {}, [150, 151], "all of one year"),
        ("year,day,activity / 1,150,1 / 2,150,1", {}, [150, 515], "count the years"),
        ("day,activity / 2,1", {"day_one": "1 June"}, [153], ""),
    ],
)
def test_day_numbers(saved, text, options, days, said):
    calendar, notes = noted(read_calendar, saved(lines(text)), **options)
    assert [calendar.start + i for i, value in enumerate(calendar.values) if value] == days
    assert said in notes


@pytest.mark.parametrize("day_one", ["2029-06-12", "12 June 2029", date(2029, 6, 12)])
def test_day_one_with_a_year_gives_dates(saved, day_one):
    assert read_calendar(saved("start,end,activity\n2,4,1\n"), day_one=day_one) == JUNE


@pytest.mark.parametrize(
    "text",
    [
        "date,level_db / 2029-06-13,160 / 2029-06-13,163",
        "date,North level (dB),South level (dB) / 2029-06-13,163,160",
    ],
)
def test_of_two_levels_on_a_day_the_louder_holds(saved, text):
    calendar, notes = noted(read_calendar, saved(lines(text)))
    assert (calendar.values, "the louder holds" in notes) == ((163,), True)


def test_rows_keep_their_own_cells(saved):
    rows = read_calendar_rows(saved(lines("pile,farm,date,lat,lon / A,One,2029-06-13,54,6")))
    day, place = date(2029, 6, 13).toordinal(), {"latitude": "54", "longitude": "6"}
    assert rows.rows == [(2, day, day, 1, place | {"project": "One"}, {"pile": "A"})]


@pytest.mark.parametrize(
    "cell",
    [
        *("10-14 June", "June 10-14", "10 to 14 June", "10.-14.06.", "30 May - 2 June", "Jun-29"),
        "2029-06-01 06:00 - 2029-06-04 08:00",
    ],
)
def test_a_range_in_one_cell_is_no_date(saved, cell):
    with pytest.raises(InputError, match=f"line 2: '{cell}' is not a date"):
        read_calendar(saved(f"date,activity\n{cell},1\n"))


@pytest.mark.parametrize(
    "text",
    [
        "Year,Month,Day,Depth,Temp / 2016,6,13,1m,15.5 / 2016,6,13,25m,7",
        "year,doy,PRES [db],TEMP / 2016,165,1,15.5 / 2016,165,25,7",
        "date,Depth (bottom),Depth (cm),T (F) / 2016-06-13,28,100,59.9 / 2016-06-13,28,2500,44.6",
        "time,depth,latitude,thetao,bottomT / 2016-06-13,1,54,15.5,6 / 2016-06-13,25,54,7,6",
        f"//<subject>a, b</subject> / {ODV} / A,2016-06-13T09:15Z,28,1,15.5,0 / ,,,25,7,1"
        " / ,,,26,30,8 / B,2016-07,28,1,20,0",
        "time,z,sea_water_temperature,sea_water_temperature_qc_agg / UTC,m,degree_C,1"
        " / 2016-06-13T00:00:00Z,-1,15.5,1 / 2016-06-13,-25,7,2 / 2016-06-13,-26,30,3",
        "variable,time,depth,pressure,value,value_qc / TEMP,2016-06-13,1,2,15.5,1"
        " / PSAL,2016-06-13,1,2,30,1 / TEMP,2016-06-13,25,26,7,1 / TEMP,2016-06-13,9,9,30,4",
        "TIME,DEPH,TEMP,TEMP_QC,PSAL,PSAL_QC / 2016-06-13,1,15.5,1,30,4 / 2016-06-13,25,7,1,30,1",
        "/* DATA DESCRIPTION:\n" + '\tEvent "A\n' * 300 + "*/\n"
        "Date/Time\tElevation [m]\tPress [dbar]\tTemp [°C] (ITS-90)\tO2 [µmol/l]\tFlag / "
        "2016-06-13\t-28\t1\t15.5\t300\t4 / 2016-06-13\t-28\t25\t*7\t1\t1 / "
        "2016-06-13\t-28\t26\t?30\t1\t1 / 2016-06-13\t-28\t27\t/30\t1\t1",
    ],
    ids=["parts", "doy", "units", "Copernicus", "ICES", "ERDDAP", "long", "in situ", "PANGAEA"],
)
@pytest.mark.filterwarnings("ignore::codlib.InputWarning")
def test_temperatures(saved, text):
    assert temperatures(saved(lines(text))) == PROFILE


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("latin,age,length_cm,Freq / Gadus morhua,3,55,2 / Whiting,3,28,4 / COD,3,40,0", "Quarter"),
        ('Species,age,LngtClasMM,NoAtLngt / "Gadus morhua Linnaeus, 1758",3,550,2', "Quarter"),
        ("kind,age,length_cm,n / 126436,3,55,2 / 126438,3,28,4", "'kind' was taken for the spec"),
        ("Number,age,length_cm / 1,3,55 / 2,3,55 / 3,3,-9", "'Number' was taken to number"),
        ("Number,age,length_cm / 2,3,55", "'Number' was taken for the number of fish"),
        ("age,length_cm / 3,55 / 3,55", "all rows were taken as cod"),
        ("age,length_cm / years,cm / 3,55 / 3,55", "each row was taken as one fish"),
        ("LengthCode,length_cm,age,n / .,55,3,2", "the unit in 'length_cm' holds"),
        ("age,length,unit / 3,550,mm / 3,55,cm", "one fish"),
        ("AphiaID,LngtClass,Age,CANoAtLngt / 126436,550,3,2", "SMALK"),
        ("LngtCode,LngtClass,Age,NoAtALK / 1,55,3,2 / 9,60,3,1", "taken as cod"),
        ('"age"\t"length_cm"\t"n" / "a"\t3\t55\t1 / "b"\t3\t55\t1', "R wrote"),
        ("Survey,age,length_cm / BITS,3,55 / NS-IBTS,3,55", "'BITS' and 'NS-IBTS' were pooled"),
    ],
)
def test_surveys(saved, text, said):
    found, notes = noted(fish, saved(lines(text)))
    assert (found, said in notes) == (COD, True)


@pytest.mark.parametrize("flag", ["QF", "QV:ODV:SAMPLE"])
def test_ocean_data_views_other_flags(saved, flag):
    text = f"date,temp,{flag} / 2016-06-13,15,0 / 2016-06-14,35,8"
    assert noted(temperatures, saved(lines(text)))[0] == [["2016-06-13", "15.0"]]


def test_a_logger_without_depths_is_not_taken_for_a_profile(saved):
    text = "time,temp,battery,pressure / 2016-06-13 06:00,15,3.1,1013 / 2016-06-13 18:00,16,3,1009"
    found, notes = noted(temperatures, saved(lines(text)))
    assert found == [["2016-06-13", "15.0"], ["2016-06-13", "16.0"]]
    assert "not 'battery' and 'pressure'" in notes


def test_records_as_institutes_submit_them(saved):
    text = f"HL,{SUBMITTED},1,-9,9,1,9,1,-9,-9,1,55,9 / CA,{SUBMITTED},4,25,1,55,F,2,-9,3,2,410"
    found, notes = noted(fish, saved(lines(text)))
    assert (found, "ICES's fixed order" in notes) == ([[1999, 1, 3, 55, 2]], True)


@pytest.mark.parametrize(
    ("read", "text", "words"),
    [
        (read_calendar, "week,activity / 22,1", "'week' cannot be turned into days"),
        (read_calendar, ",year,month,activity / 1,2029,5,1", "'month' cannot be turned into"),
        (read_calendar, "id\ttick.start\ttick.end / P\t21000\t21005", "'tick.start' cannot be"),
        (read_calendar, "pile no,activity / 1,1 / 2,1", "no column of dates.*'pile no'"),
        (read_calendar, "week,day,activity / 22,1,1 / 23,1,1", "'week' could be the week"),
        (read_calendar, "Piling date / 2029-06-01", "no activity.*'Piling date'"),
        (read_calendar, '"a b","c" / "x",2', "has 'a b' and 'c'"),
        (read_calendar, "date,pile,shielded / 2029-06-01,A,no", "'shielded' holds yes and no"),
        (read_calendar, "date,SEL (dB),SPL (dB) / 2029-06-01,160,170", "different metrics"),
        (read_calendar, "date,weeks,activity / 2029-06-01,3,1", "'weeks'.*but not in days"),
        (read_calendar, "date,length,activity / 2029-06-01,3,1", "'length' could say how long"),
        (read_calendar, "period,activity / 1-14 June 2029,1", "'1-14 June 2029' is not a date"),
        (fish, "species,age,length_cm / HAD,3,55", "its species are 'HAD'"),
        (fish, "RecordType,Quarter,LngtCode,LngtClass,Age", "a header but no rows"),
        (fish, "years old,length_cm / 3,55", "no column of ages.*'years old'"),
        (fish, "age,length_cm / 3,55,5", "line 2: the cell '5'"),
    ],
)
@pytest.mark.filterwarnings("ignore::codlib.InputWarning")
def test_a_refusal_names_the_true_cause(saved, read, text, words):
    with pytest.raises(InputError, match=words):
        read(saved(lines(text)))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"columns": {"dat": "date"}}, "did you mean 'date'"),
        ({"columns": {"date": "Datum"}}, "no column 'Datum': name one of 'date' and 'activity'"),
        ({"ignore": ["vessel"]}, "no column 'vessel'"),
        ({"columns": {"date": "date"}, "ignore": "date"}, "two uses"),
        ({"columns": ["date"]}, "give each role"),
        ({"day_one": "1/6/2029"}, "day_one = '1/6/2029' is not a date"),
    ],
)
def test_a_wrong_choice_is_refused(saved, options, words):
    with pytest.raises(InputError, match=words):
        read_calendar(saved("date,activity\n2029-06-13,1\n"), **options)


def sheet_of(rows, change):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(content := io.BytesIO())
    return content.getvalue()


@pytest.mark.parametrize(("value", "shown_as"), [(0.4, "0%"), (0.4, "0.0 %"), (40, '0"%"')])
@pytest.mark.parametrize("heading", ["", " (%)"])
def test_a_cell_formatted_as_a_percentage(saved, value, shown_as, heading):
    def book(*rows):
        return saved(sheet_of(rows, lambda sheet: setattr(sheet["B2"], "number_format", shown_as)))

    calendar = read_calendar(book(["date", "activity" + heading], ["2029-06-13", value]))
    assert calendar.values == (0.4,)
    table = cod.DoseResponse.read(book(["level_db", "intake" + heading], [140, value]))
    assert table == cod.DoseResponse([140], intake=[0.4])
    (row,) = read_scenario_list(book(["name", "intake"], ["a", value]), ["name", "intake"])
    assert row.cells["intake"] == "0.4"


def test_merged_and_hidden_cells(saved):
    def change(sheet):
        for cells in ("A1:C1", "B3:B5"):
            sheet.merge_cells(cells)
        sheet.row_dimensions[4].hidden = sheet.column_dimensions["C"].hidden = True

    days = [[datetime(2029, 6, day), 1 if day == 13 else None, 0] for day in (13, 14, 15)]
    book = sheet_of([["Date of issue"], ["date", "op1", "op2"], *days], change)
    calendar, notes = noted(read_calendar, saved(book))
    assert calendar == JUNE
    for said in ("merged cell", "hidden rows were read too (1, first on line 4", "'op2' is hidden"):
        assert said in notes


def test_a_workbook_that_counts_from_1904(saved):
    def change(sheet):
        sheet.parent.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904

    book = sheet_of([["start", "end", "activity"], [45820, 45822, 1]], change)
    calendar, notes = noted(read_calendar, saved(book))
    assert (calendar, "since 1904" in notes) == (JUNE, True)


# A valid file of each kind, by column. Each column matters: without it the result is another.
DATES = ["2029-06-13", "2029-06-20", "2029-07-02", "2029-07-14"]
LATER = ["2029-06-15", "2029-06-24", "2029-07-02", "2029-07-19"]
VALID = [
    (read_calendar, {"start": DATES, "end": LATER, "activity": [1, 0.5, 1, 0.2]}),
    (read_calendar, {"date": DATES, "level_db": [150, 160, 155, 170]}),
    (
        read_calendar,
        {"start": DATES, "days": [2, 3, 1, 4], "op1": [1, 0, 0, 1], "op2": [0, 1, 1, 0]},
    ),
    (
        read_calendar,
        {"year": [2029] * 4, "month": [6, 6, 7, 8], "day": [3, 9, 2, 5], "activity": [1] * 4},
    ),
    (
        temperatures,
        {
            "date": sorted(DATES[:2] * 2),
            "depth": [1, 25, 1, 25],
            "temp": [15, 7, 30, 8],
            "flag": [1, 1, 4, 1],
        },
    ),
    (
        temperatures,
        {"year": [2016, 2016, 2017, 2017], "doy": [40, 200, 40, 200], "temp": [3, 15, 4, 16]},
    ),
    (
        fish,
        {
            "species": ["COD", "HAD", "COD", "COD"],
            "quarter": [1, 1, 3, 3],
            "age": [3, 3, 2, 4],
            "length_cm": [55, 30, 40, 70],
            "n": [2, 5, 0, 7],
        },
    ),
    (
        fish,
        {
            "Year": [2019] * 4,
            "LngtCode": [1, ".", 1, 1],
            "LngtClass": [55, 300, 40, 70],
            "Age": [3, 2, 2, 4],
            "PlusGr": ["", "", "", "+"],
        },
    ),
    (
        effects,
        {
            "level_db": [130, 140, 150, 160],
            "intake": [0, 0.1, 0.2, 0.5],
            "mortality": [0, 0, 0.1, 0.3],
        },
    ),
]
NAMES = ["Mobilised", "Hours", "Value", "Quality", "Fish kind", "Amount", "Layer [x]", "qzw", "B 7"]
EXTRAS = [
    LATER,
    [1, 2, 3, 4],
    [0, 1, 1, 0],
    ["yes", "no", "no", "yes"],
    [3, 30, 3, 12],
    list("abcd"),
]


@pytest.mark.parametrize(("read", "columns"), VALID)
def test_no_change_of_columns_gives_another_result_in_silence(saved, read, columns):
    def result(table):
        rows = [table, *zip(*table.values(), strict=True)]
        return noted(read, saved("".join(",".join(map(str, row)) + "\n" for row in rows)))

    clean, random = result(columns)[0], Random(1)
    for _ in range(40):
        renamed, added = random.sample(NAMES, 2)
        old, extra = random.choice([None, *columns]), random.choice([None, None, *EXTRAS])
        changed = [(renamed if name == old else name, cells) for name, cells in columns.items()]
        changed += [(added, extra)] if extra else []
        random.shuffle(changed)
        try:
            found, said = result(dict(changed))
        except InputError as error:
            found, said = None, str(error)
        strangers = dict(changed).keys() - columns.keys()
        assert found == clean or any(repr(name) in said for name in strangers), (changed, said)


def test_readings_are_collected_by_every_enclosing_block(saved):
    path = saved("Pile,Day (dd/mm/yyyy),Level (dB)\nA,01/06/2029,150\nTotal,,\n")
    with noting() as notes, collect_readings() as outer, collect_readings() as inner:
        read_calendar(path)
    (reading,) = inner
    assert outer == inner
    assert reading.columns == {"Pile": None, "Day (dd/mm/yyyy)": "day", "Level (dB)": "level_db"}
    assert (reading.units, reading.date_order) == ({"Level (dB)": "dB"}, "day-first")
    assert (reading.rows_used, reading.left_out) == (1, {"a row of totals": 1})
    assert list(reading.notes) == notes
    assert reading.line.endswith("1 June 2029 to 1 June 2029, at 150 dB; not used: 'Pile'")
