"""Input within a stated limit is read, and input past it is refused without reading it all."""

import json

import pytest
import shapely

from codlib import InputError, cod
from codlib._core.errors import noting
from codlib.readers import read_calendar, read_temperatures
from codlib.readers._place.works import read_contours
from codlib.readers._tables.header import best_row


def test_a_table_is_read_only_as_far_as_its_limit_of_rows(saved):
    rows = [f"{100 + i / 100},0.1\n" for i in range(1010)]
    full = saved("".join(["level_db,intake\ndB,share\n", *rows[:1000], "Total,100\n"]))
    with noting():
        assert len(cod.DoseResponse.read(full).level_db) == 1000
    for too_many in (rows[:1001], [*rows, '"a quotation mark that is never closed']):
        with pytest.raises(InputError, match="over the limit of 1,000 rows"):
            cod.DoseResponse.read(saved("".join(["level_db,intake\n", *too_many])))


def test_a_wide_header_is_judged_only_as_far_as_the_limit_of_columns():
    rows = [(1, ["name"] * 5000), (2, ["1"] * 5000)]
    assert len(best_row(rows, None).labels) == 2001


def test_a_line_may_have_two_million_characters(saved):
    line = "2029-06-13,1,".ljust(2_000_000, "x")
    assert list(read_calendar(saved(f"date,activity,note\n{line}\n")).values) == [1]
    with pytest.raises(InputError, match="limit of 2,000,000 characters"):
        read_calendar(saved(f"date,activity,note\n{line}x\n"))


def test_a_detailed_shape_is_read_from_one_cell(saved):
    shape = shapely.Point(3, 55).buffer(1, quad_segs=2000)
    (found,) = read_contours(saved(f'geometry,level_db\n"{shape.wkt}",150\n')).shapes
    assert shapely.get_num_coordinates(found) == 8001


def test_geojson_may_be_one_line_of_any_length(saved):
    shape = shapely.geometry.mapping(shapely.box(3, 55, 4, 56))
    feature = json.dumps({"type": "Feature", "geometry": shape, "properties": {"level_db": 150}})
    assert read_contours(saved(feature.ljust(4_000_000), "contours.geojson")).levels == [150]


def test_temperatures_may_count_days_for_a_century(saved):
    start = "day,temperature\n1,5\n400,6\n"
    with noting():
        assert list(read_temperatures(saved(f"{start}36500,7\n"))["day"]) == [1, 400, 36_500]
    with pytest.raises(InputError, match=r"line 4: .* limit of 36,500"):
        read_temperatures(saved(f"{start}36501,7\n"))
