"""From positions and a footprint to the share of a population that is reached, and its loss."""

import json
import math

import numpy as np
import pandas as pd
import pyproj
import pytest

from codlib import InputError, InputWarning, assessment, cod
from codlib._core.paths import DATA
from codlib.assessment import plots
from codlib.assessment._campaign import project
from codlib.readers._tables.cells import as_grouped_numbers

pytestmark = pytest.mark.filterwarnings("ignore::codlib.InputWarning")

PILE = "date,latitude,longitude\n2029-06-01,54.036,5.963\n"
SUMMER = "start,end,latitude,longitude\n2029-06-01,2029-08-31,54.036,5.963\n"
BUILT_IN = 'map = "north-sea-cod"\n'
EVEN = 'map = "even.csv"\nstock = "whole-map"\n'  # 36F4 to 39F7: 53.5-55.5°N, 4-8°E
EVEN_AREA = 57_691  # km², checked below
INTAKE = "[response]\nintake = 0.3\n"


@pytest.fixture
def campaign(saved):
    saved(
        "rectangle,density\n" + "".join(f"{r}F{c},2\n" for r in range(36, 40) for c in range(4, 8)),
        "even.csv",
    )

    def read(works=PILE, place=BUILT_IN + "reach_km = 30", above="", below=INTAKE, name="w.csv"):
        saved(works, name)
        return cod.read_campaign(
            saved(f'calendar = "{name}"\n{above}\n[place]\n{place}\n{below}', "s.toml")
        )

    return read


def dip(case, movement="resident"):
    case = case.replace(place=case.place.replace(movement=movement))
    return 1 - min(project(case, case.first_year).ratios[0])


def features(*pairs):
    listed = [{"type": "Feature", "geometry": shape, "properties": own} for shape, own in pairs]
    return json.dumps({"type": "FeatureCollection", "features": listed})


def circle(km, x=5.963, y=54.036):
    bearings = np.arange(0, 361, 2)
    xs, ys, _ = pyproj.Geod(ellps="WGS84").fwd(*np.broadcast_arrays(x, y, bearings, 1000 * km))
    ring = np.column_stack([xs, ys]).round(6).tolist()
    return {"type": "Polygon", "coordinates": [ring]}


def box(west, south, east, north):
    ring = [[west, south], [east, south], [east, north], [west, north], [west, south]]
    return {"type": "Polygon", "coordinates": [ring]}


@pytest.mark.parametrize(("reach", "percent"), [(10, 0.01109), (30, 0.09615), (50, 0.2637)])
def test_one_pile(campaign, reach, percent):
    found = assessment.coverage(campaign(place=f"{BUILT_IN}reach_km = {reach}"))
    assert 100 * found.share_ever == pytest.approx(percent, rel=0.004)
    assert found.area_ever_km2 == pytest.approx(math.pi * reach**2, rel=1e-9)
    assert found.share_worst_day == pytest.approx(found.share_ever)


def test_the_other_built_in_maps_show_the_doubt(campaign):
    others = assessment.coverage(campaign()).share_on_other_maps
    assert [100 * share for share in others.values()] == pytest.approx([0.020, 0.067], abs=6e-4)


def test_a_share_of_an_even_map_is_a_share_of_its_area(campaign):
    xs = np.linspace(4, 8, 200)
    ring = np.append(xs, xs[::-1]), np.repeat([53.5, 55.5], 200)
    assert pyproj.Geod(ellps="WGS84").polygon_area_perimeter(*ring)[0] / 1e6 == pytest.approx(
        EVEN_AREA, rel=1e-3
    )
    found = assessment.coverage(campaign(place=EVEN + "reach_km = 30"))
    assert found.share_ever == pytest.approx(math.pi * 900 / EVEN_AREA, rel=1e-3)
    on_the_edge = campaign(PILE.replace("5.963", "4"), EVEN + "reach_km = 30")
    assert assessment.coverage(on_the_edge).outside_map == pytest.approx(0.5, abs=0.002)


def test_the_real_wind_farm(campaign, downloads):
    piles = (downloads / "place" / "piles_Gemini_2015.csv").read_text()
    for reach, expected in (
        (15, (0.05076, 0.04105, 1485, 1155)),
        (30, (0.1440, 0.1278, 4283, 3732)),
    ):
        found = assessment.coverage(campaign(piles, f"{BUILT_IN}reach_km = {reach}"))
        values = list(vars(found).values())[:4] * np.array([100, 100, 1, 1])
        assert values == pytest.approx(expected, rel=0.004)
    for intake, resident, mixing in ((0.3, 0.02287, 0.02125), (1, 0.0991, 0.0708)):
        case = campaign(piles, below=f"[response]\nintake = {intake}")
        assert [100 * dip(case), 100 * dip(case, "mixing")] == pytest.approx(
            [resident, mixing], rel=0.02
        )


def test_the_ten_year_plan(campaign, downloads):
    piles = (downloads / "place" / "piles_NorthSea_ten_years_EPSG3035.csv").read_text()
    case = campaign(piles, BUILT_IN + 'reach_km = 30\ncrs = "EPSG:3035"')
    found = assessment.coverage(case)
    assert [found.share_ever, found.share_worst_day] == pytest.approx([0.0364, 0.0063], rel=0.004)
    assert [dip(case), dip(case, "mixing")] == pytest.approx([0.00295, 0.00372], rel=0.02)
    assert len(case.projects) == 65


def test_one_position_is_the_same_as_its_share(campaign):
    case = campaign(SUMMER)
    plain = case.replace(place=None, exposed=assessment.coverage(case).share_ever)
    losses = [1 - np.array(project(each, each.first_year).ratios) for each in (case, plain)]
    np.testing.assert_allclose(*losses, rtol=1e-9, atol=1e-15)


def test_classes_stand_for_a_plain_count_of_every_calendar(campaign):
    """Distances on the ellipsoid to a fine grid, and a projection for each distinct calendar."""
    rng = np.random.default_rng(3)
    piles = pd.DataFrame(
        {"latitude": rng.uniform(54.3, 54.6, 12), "longitude": rng.uniform(5.7, 6.3, 12)}
    )
    piles["start"] = pd.date_range("2029-05-01", periods=12, freq="9D")
    case = campaign(piles.assign(days=7).to_csv(index=False), EVEN + "reach_km = 20")
    x, y = (
        each.ravel()
        for each in np.meshgrid(np.arange(4.005, 8, 0.01), np.arange(53.503, 55.5, 0.006))
    )
    weights, geod = np.cos(np.radians(y)) / np.cos(np.radians(y)).sum(), pyproj.Geod(ellps="WGS84")
    hit = [
        geod.inv(*np.broadcast_arrays(p.longitude, p.latitude, x, y))[2] <= 20e3
        for p in piles.itertuples()
    ]
    kinds, kind = np.unique(np.transpose(hit), axis=0, return_inverse=True)
    shares = np.bincount(kind.ravel(), weights)
    assert len(kinds) > 60  # far more than the classes that stand for them
    days = [np.kron(each, [1] * 7 + [0] * 2)[:-2] for each in kinds]
    quiet = dict.fromkeys(cod.PATHWAYS, [0.0] * len(days[0]))

    def plain_dip(shares, days):
        classes = [
            assessment._campaign.ExposureClass(share, quiet | {"intake": list(0.3 * each)})
            for share, each in zip(shares, days, strict=True)
        ]
        return 1 - min(case._project(classes, case.first_year, False).ratios[0])

    assert dip(case) == pytest.approx(plain_dip(shares, days), rel=0.02)
    assert dip(case, "mixing") == pytest.approx(plain_dip([1.0], [shares @ days]), rel=0.02)


def test_a_tiny_footprint_keeps_its_digits(campaign):
    for movement in ("resident", "mixing"):
        small, large = (
            dip(campaign(SUMMER, f"{EVEN}reach_km = {km}"), movement) for km in (0.1, 1)
        )
        assert small == pytest.approx(large / 100, rel=0.01)


def test_where_footprints_overlap_the_larger_dose_holds(campaign):
    both = "start,end,latitude,longitude,activity\n" + "".join(
        f"2029-06-01,2029-08-31,54.036,5.963,{activity}\n" for activity in (0.4, 1, 0.7)
    )
    assert dip(campaign(both)) == pytest.approx(dip(campaign(SUMMER)), rel=1e-9)


def test_levels_by_range_go_through_the_dose_response_table(campaign, saved):
    saved("range_m,SELss\n1000,170\n100000,130\n", "levels.csv")
    saved("SELss (dB),intake\n150,0\n170,0.5\n", "curve.csv")
    case = campaign(SUMMER, EVEN + 'levels = "levels.csv"', 'dose_response = "curve.csv"', "")
    assert assessment.coverage(case).area_ever_km2 == pytest.approx(
        math.pi * 100
    )  # 150 dB at 10 km
    (everyone,) = case.place.replace(movement="mixing")._classes(case.exposure)
    exact = 0.5 * math.pi * (100 - 1) / (2 * math.log(10))  # the effect's integral over the disc
    mean = everyone.share * everyone.effects["intake"][0]
    assert mean == pytest.approx(exact / EVEN_AREA, rel=0.01)
    by_range, start = plots.exposure(case).axes[0].lines
    assert by_range.get_xydata().tolist() == [[1, 170], [100, 130]]
    assert set(start.get_ydata()) == {150}
    louder = case.replace(exposure=case.exposure.replace(level_shift=20 * math.log10(2)))
    assert assessment.coverage(louder).area_ever_km2 == pytest.approx(math.pi * 400)
    saved("SPL rms (dB),intake\n150,0\n170,0.5\n", "curve.csv")
    with pytest.raises(InputError, match=r"different metrics, SPL in .*curve.csv and SELss in"):
        campaign(SUMMER, EVEN + 'levels = "levels.csv"', 'dose_response = "curve.csv"', "")


def test_contours_give_the_level_of_the_loudest_that_holds_a_point(campaign, saved):
    saved(features((circle(20), {"level_db": 150}), (circle(10), {"level_db": 160})), "c.geojson")
    saved("level_db,intake\n140,0\n160,0.4\n", "curve.csv")
    with pytest.warns(InputWarning) as notes:
        case = campaign(
            "start,end,activity\n2029-06-01,2029-06-30,1\n",
            EVEN + 'contours = "c.geojson"',
            'dose_response = "curve.csv"',
            "",
        )
    assert "footprint ends at 150 dB" in str([each.message for each in notes])
    assert "which metric" in " ".join(case.notes)
    found = {
        max(c.effects["intake"]): c.share * EVEN_AREA for c in case.place._classes(case.exposure)
    }
    assert found == pytest.approx({0.2: 300 * math.pi, 0.4: 100 * math.pi}, rel=0.01)


def test_a_track_and_an_area(campaign):
    track = {"type": "LineString", "coordinates": [[5, 54.2], [5, 54.8]]}
    works = features((track, {"date": "2029-06-01"}), (box(6, 54, 7, 54.5), {"date": "2029-06-02"}))
    found = assessment.coverage(campaign(works, EVEN + "reach_km = 5", name="w.geojson"))
    length = pyproj.Geod(ellps="WGS84").inv(5, 54.2, 5, 54.8)[2] / 1000
    assert found.days.area_km2[0] == pytest.approx(10 * length + 25 * math.pi, rel=0.002)
    assert found.days.area_km2[1] == pytest.approx(3627.7 + 5 * 241.7 + 25 * math.pi, rel=0.002)


@pytest.mark.parametrize(
    ("works", "crs"),
    [
        ("date,lat,lon\n2029-06-01,54°02.16'N,5°57.78'E\n", ""),
        ('Datum;Latitude;Longitude\n2029-06-01;"N 54° 2\' 9,6""";E 5 57 46,8\n', ""),
        ("date;latitude;longitude\n2029-06-01;54,036;5,963\n", ""),
        ("date,easting,northing\n2029-06-01,694039,5991591\n", "EPSG:32631"),
        ('date,x,y\n2029-06-01,"694,039","5,991,591"\n', "32631"),
        ("date,x (km),y (km)\n2029-06-01,694.039,5991.591\n", "EPSG:32631"),
        ("date,WKT\n2029-06-01,POINT (5.963 54.036)\n", ""),
        ("date,lat,lon,activity\n2029-05-30,,,0\n2029-06-01,54.036,5.963,1\n", ""),
    ],
)
def test_a_position_however_it_is_written(campaign, works, crs):
    case = campaign(works, BUILT_IN + "reach_km = 30\n" + f'crs = "{crs}"' * bool(crs))
    (point,) = case.place._works.shapes
    assert (point.x, point.y) == pytest.approx((5.963, 54.036), abs=2e-4)


@pytest.mark.parametrize("driver", ["ESRI Shapefile", "GPKG"])
def test_gis_files_bring_their_own_reference_system(campaign, tmp_path, saved, driver):
    import shapely
    from pyogrio.raw import write

    name = "w.gpkg" if driver == "GPKG" else "w.shp"
    point, day = shapely.to_wkb([shapely.Point(694039, 5991591)]), np.array(["2029-06-01"], "M8[D]")
    write(
        tmp_path / name,
        point,
        [day],
        ["date"],
        driver=driver,
        geometry_type="Point",
        crs="EPSG:32631",
    )
    case = cod.read_campaign(
        saved(f'calendar = "{name}"\n[place]\n{BUILT_IN}reach_km = 30', "s.toml")
    )
    assert assessment.coverage(case).share_ever == pytest.approx(0.0009615, rel=0.004)


def test_a_reach_for_each_row(campaign):
    works = "date,lat,lon,Reach (m)\n2029-06-01,54.5,6,5000\n2029-06-02,54.5,6,\n"
    found = assessment.coverage(campaign(works, EVEN + "reach_km = 10\nreach_scale = 2"))
    assert found.days.area_km2.tolist() == pytest.approx([100 * math.pi, 400 * math.pi])


@pytest.mark.parametrize(
    ("works", "place", "words"),
    [
        (PILE.replace("54.036,5.963", "5.963,54.036"), None, "line 2.*off the map.*swapped"),
        (
            PILE + "2029-06-02,54,6\n2029-06-03,6,54\n",
            None,
            "line 4.*from the other works.*swapped",
        ),
        (PILE + "2029-06-02,53.2,6.57\n", None, "line 3: 53.200°N 6.570°E is on land"),
        (PILE.replace("54.036,5.963", "48,-12"), None, "off the map.*no footprint reaches"),
        (PILE.replace("54.036", "5991591"), None, "beyond 90 degrees.*easting and northing"),
        (PILE.replace("54.036", "54°2'E"), None, "wrong hemisphere"),
        (PILE.replace("54.036", "54°72'N"), None, "is not an angle"),
        (PILE + "2029-06-02,,\n", None, "line 3: longitude = '' is not an angle"),
        ("date,easting,northing\n2029-06-01,694039,5991591\n", None, "name their reference system"),
        ("date,x,y\n2029-06-01,694039,5991591\n", 'reach_km = 9\ncrs = "UTM"', "'UTM' is unknown"),
        ("date,activity\n2029-06-01,1\n", None, "has no positions"),
        ("date,lat,lat_min,lon\n2029-06-01,54,2.2,6\n", None, "'lat_min'"),
        ("date,lat,lon,reach\n2029-06-01,54,6,500\n", "", "has no unit"),
        ("date,lat,lon,reach_km\n2029-06-01,54,6,\n", "", "line 2 has no reach"),
        ('date,WKT\n2029-06-01,"POLYGON ((5 54, 6 55, 6 54, 5 55, 5 54))"\n', None, "Self-inters"),
        (PILE, "", "no footprint"),
        (PILE, "reach_km = 30000", "divide metres by 1000"),
        (PILE, "reach_km = 9\nmovement = 'mixed'", "one of resident, mixing"),
        (PILE, "reach_km = 9\nreech = 1", r"under \[place\]"),
        (PILE, "reach_km = 9\nquarter = 3", "north-sea-cod-q3"),
    ],
)
def test_wrong_works_are_named(campaign, works, place, words):
    with pytest.raises(InputError, match=words):
        campaign(works, BUILT_IN + ("reach_km = 30" if place is None else place))


def test_remedies_work(campaign):
    campaign(PILE + "2029-06-02,53.2,6.57\n", BUILT_IN + "reach_km = 30\nallow_land = true")
    campaign("date,lat,lat_min,lon\n2029-06-01,54,2.2,6\n", above='ignore = ["lat_min"]')
    with pytest.raises(InputError, match="remove one of them"):
        campaign(above="exposed = 0.2")


def share_on(campaign, saved, text, name="m.csv", more='stock = "whole-map"'):
    saved(text, name)
    works = PILE.replace("54.036,5.963", "54.25,5.5")
    return assessment.coverage(campaign(works, f'map = "{name}"\nreach_km = 10\n{more}')).share_ever


CPUE = "Survey,Year,Quarter,Area,SubArea,AphiaID,Species,Age_0,Age_1,Age_2\n" + "".join(
    f"NS-IBTS,{row}\n"
    for row in (
        "2012,1,6,37F5,126436,Gadus morhua,50,1,1",
        "2013,1,6,37F5,126436,Gadus morhua,50,4,",
        "2013,1,6,37F6,126436,Gadus morhua,0,1,0",
        "2013,3,6,37F6,126436,Gadus morhua,0,80,0",
        "2013,1,6,37F6,126438,Merlangius merlangus,0,900,0",
    )
)
EXCHANGE = """\
RecordType,Survey,Quarter,Country,Ship,Gear,StNo,HaulNo,Year,HaulDur,StatRec,HaulVal,DataType
HH,NS-IBTS,1,DEN,D,GOV,1,1,2019,30,37F5,V,R
HH,NS-IBTS,1,DEN,D,GOV,2,2,2019,30,37F5,V,R
HH,NS-IBTS,1,DEN,D,GOV,3,3,2019,30,37F6,V,C
HH,NS-IBTS,1,DEN,D,GOV,4,4,2019,30,37F6,I,R
RecordType,Survey,Quarter,Country,Ship,Gear,StNo,HaulNo,Year,\
SpecCode,SubFactor,LngtCode,LngtClass,HLNoAtLngt
HL,NS-IBTS,1,DEN,D,GOV,1,1,2019,126436,2,1,40,3
HL,NS-IBTS,1,DEN,D,GOV,2,2,2019,126438,1,1,20,70
HL,NS-IBTS,1,DEN,D,GOV,3,3,2019,126436,1,1,40,2
HL,NS-IBTS,1,DEN,D,GOV,4,4,2019,126436,1,1,40,99
"""
GRID = "lat,lon,density\n" + "".join(
    f"{y},{x},{3 if x < 6 else 1}\n" for y in (54.125, 54.375) for x in (5.25, 5.75, 6.25, 6.75)
)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("rectangle,density\n37F5,3\n37F6,1\n", "m.csv"),
        ("StatRec;CPUE (n/h);notes\n37f6;0,5;a\n37 F5;1,5;b\n38F5;;not fished\n", "m.csv"),
        ("rectangle,abundance\n37F5,3000\n37F6,1000\n", "m.csv"),
        (GRID, "m.csv"),
        (CPUE, "m.csv"),
        (EXCHANGE, "m.csv"),
        (
            features((box(5, 54, 6, 54.5), {"density": 3}), (box(6, 54, 7, 54.5), {"density": 1})),
            "m.json",
        ),
    ],
    ids=["rectangles", "as typed", "numbers", "grid", "DATRAS", "hauls", "polygons"],
)
def test_every_form_of_one_map(campaign, saved, text, name):
    expected = 0.75 * math.pi * 100 / 3627.7  # three quarters live in 37F5
    assert share_on(campaign, saved, text, name) == pytest.approx(expected, rel=1e-3)


def test_a_stock_boundary_cuts_the_map(campaign, saved):
    saved("Code;Description\n37F5;here\n", "area.csv")
    saved(features((box(5, 54, 6.5, 55), {})), "area.geojson")
    saved("ICES rectangle\n37F5\n38F5\n", "list.txt")
    for name, share in (("area.csv", 1), ("list.txt", 1), ("area.geojson", 3 / 3.5)):
        found = share_on(campaign, saved, GRID, more=f'stock = "{name}"')
        assert found == pytest.approx(share * math.pi * 100 / 3627.7, rel=1e-3)


def test_a_rectangle_that_a_spreadsheet_took_for_a_number(campaign, saved):
    shares = [
        share_on(campaign, saved, f"rectangle,density\n37F5,1\n37F6,1\n{code},1\n")
        for code in ("44E8", "4.40E+09", "4400000000")
    ]
    assert shares == pytest.approx([shares[0]] * 3)


@pytest.mark.parametrize(
    ("text", "more", "words"),
    [
        ("rectangle,density\n37F5,3\n", "", "where the population ends"),
        ("rectangle,density\n37F5,3\n37F6,-9\n", None, "line 3: density = '-9' is negative"),
        ("rectangle,density\n37F5,0\n", None, "has no animals"),
        (
            "rectangle,density\n37F5,3\n37F6,1\n37X5,1\n",
            None,
            "line 4: '37X5' is no ICES rectangle",
        ),
        (
            "rectangle,season,density\n37F5,a,3\n37F5,b,1\n",
            None,
            "line 3 gives a cell for the second",
        ),
        ("rectangle,cod,whiting\n37F5,3,1\n", None, "has no density"),
        (
            "lat,lon,density\n54,5,1\n54.013,5.4,1\n54.71,5.47,1\n",
            None,
            "not the centres of a regular",
        ),
        (CPUE.replace("126436,Gadus morhua", "1,Solea solea"), None, "and not cod"),
        (CPUE, 'stock = "whole-map"\nquarter = 2', "its quarters are 1 and 3"),
    ],
)
def test_a_wrong_map_is_named(campaign, saved, text, more, words):
    with pytest.raises(InputError, match=words):
        share_on(campaign, saved, text, **({} if more is None else {"more": more}))


def test_the_download_gives_the_built_in_map(campaign, downloads):
    files = (next((downloads / "place").glob(name)).as_posix() for name in ("cpue*", "index*"))
    own = campaign(place='map = "{}"\nstock = "{}"\nreach_km = 30'.format(*files))
    assert assessment.coverage(own).share_ever == pytest.approx(
        assessment.coverage(campaign()).share_ever, rel=1e-3
    )


def test_the_worst_case_and_each_projects_part(campaign):
    works = "project,start,end,lat,lon\n" + "".join(
        f"{name},2029-06-01,2029-06-{days},54.5,{x}\n"
        for name, days, x in (("A", 10, 5), ("B", 30, 7))
    )
    case = campaign(works, EVEN + "reach_km = 20", "shortest_length = 30\nyears = 12")
    result = cod.assess(case, progress=False)
    assert result.projects.project.tolist() == ["B", "A"]
    assert result.projects.active_days.tolist() == [30, 10]
    assert result.projects.part.tolist() == pytest.approx([0.75, 0.25], abs=0.02)
    # They reach different animals, so their losses add up.
    assert result.projects.total_loss.sum() == pytest.approx(result.summary.total_loss[0], rel=0.01)
    total = campaign(
        works, EVEN + "reach_km = 20", below="[response]\nintake = 1\nreproduction = 1"
    )
    worst = result.cases.set_index(["effects", "movement"]).deepest_dip["worst"]
    assert worst.tolist() == pytest.approx([dip(total), dip(total, "mixing")], rel=1e-6)
    assert "unknown size of the effects matters" in " ".join(result.findings)


def test_projects_need_no_place(saved):
    saved("project,start,end,activity\nA,2029-06-01,2029-06-10,1\nB,2031-06-01,2031-06-10,1\n")
    result = cod.assess(
        saved('calendar = "table.csv"\nexposed = 0.1\n' + INTAKE, "s.toml"), progress=False
    )
    assert result.projects.part.tolist() == pytest.approx([0.5, 0.5], abs=0.01)
    assert result.projects.sort_values("project").dip_year.diff().iloc[1] == 2


def test_an_uncertain_reach_and_options_on_the_same_draws(campaign, saved):
    first = campaign(SUMMER, EVEN + "reach_km = [10, 30]", "draws = 128\nyears = 5")
    option = 'based_on = "s.toml"\ntitle = "half"\n[place]\nreach_scale = 0.5'
    result = assessment.compare([first, cod.read_campaign(saved(option, "t.toml"))], progress=False)
    usual, half = result.options.itertuples()
    # On an even map the dip goes with the square of the reach, whose quantiles are 11 and 29 km.
    ends = np.array([11 / 20, 29 / 20]) ** 2 * usual.deepest_dip
    assert [usual.deepest_dip_q05, usual.deepest_dip_q95] == pytest.approx(ends, rel=0.02)
    assert [half.deepest_dip_difference_q95, half.deepest_dip_difference_q05] == pytest.approx(
        -0.75 * ends, rel=0.02
    )
    assert (usual.title, half.total_loss_smaller) == ("s.toml", 1)
    assert "which is 75% less" in result.findings[1]


def test_the_explorers_table_of_shares_is_the_librarys(campaign):
    table = pd.read_csv(DATA / "example_share_by_reach.csv").set_index("reach_km").share
    works = "date,lat,lon\n2029-06-01,54.036,5.963\n"
    for reach in (5, 40, 150):
        found = assessment.coverage(campaign(works, f"{BUILT_IN}reach_km = {reach}"))
        assert table[reach] == pytest.approx(found.share_ever, rel=1e-3)


@pytest.mark.parametrize(
    ("cells", "numbers"),
    [
        (["1,250", "3.5"], [1250, 3.5]),
        (["1.250", "3,5"], [1250, 3.5]),
        (["1,250", "3,5"], [1.25, 3.5]),
        (["1 250", "3"], [1250, 3]),
        (["1.250", "3"], [1.25, 3]),
        (["694,039", "695,039.5"], [694039, 695039.5]),
        (["694.039", "5.991.591"], [694039, 5991591]),
        (["0,250", "1,250"], [0.25, 1.25]),
    ],
)
def test_a_column_settles_what_marks_the_thousands(cells, numbers):
    assert as_grouped_numbers(cells) == numbers


def test_a_doubtful_comma_is_refused():
    assert as_grouped_numbers(["1,250", "30"], are_large=True) == [1250, 30]
    with pytest.raises(InputError, match="decimals or thousands"):
        as_grouped_numbers(["1,250", "30"])
