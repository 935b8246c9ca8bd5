"""Reading large surveys, against pandas.read_csv: python -m benchmarks.survey

With a path as its argument, it only writes the two million age records there.
"""

import re
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.measuring import peak_memory

ROWS = 2_000_000
ROWS_A_HAUL = 20
ROUNDS = 3
HAUL = "RecordType,Survey,Quarter,Country,Ship,Gear,SweepLngt,GearExp,DoorType,StNo,HaulNo,Year,"
HEADERS = {
    "HH": "Month,Day,TimeShot,Stratum,HaulDur,DayNight,ShootLat,ShootLong,HaulLat,HaulLong,StatRec,"
    "Depth,HaulVal,HydroStNo,StdSpecRecCode,BycSpecRecCode,DataType",
    "HL": "SpecCodeType,SpecCode,SpecVal,Sex,TotalNo,CatIdentifier,NoMeas,SubFactor,SubWgt,"
    "CatCatchWgt,LngtCode,LngtClass,HLNoAtLngt,DateofCalculation,ValidAphiaID",
    "CA": "SpecCodeType,SpecCode,AreaType,AreaCode,LngtCode,LngtClass,Sex,Maturity,PlusGr,AgeRings,"
    "CANoAtLngt,IndWgt,DateofCalculation,ValidAphiaID",
}


def records(kind: str, hauls: int) -> Iterator[str]:
    """Made-up records of cod from forty years and eight countries, of which half measure in mm."""
    yield f"{HAUL}{HEADERS[kind]}\n"
    rng = np.random.default_rng(1)
    for haul, (year, country, area) in enumerate(
        rng.integers([1980, 0, 0], [2020, 8, 200], (hauls, 3)).tolist()
    ):
        start = f"{kind},NS-IBTS,{1 + haul % 4},C{country},SHIP,GOV,60,-9,P,{haul},1,{year}"
        rectangle = f"{30 + area // 10}F{area % 10}"
        if kind == "HH":
            yield f"{start},2,9,1215,-9,30,D,58.7,1.7,58.8,1.8,{rectangle},104,V,-9,1,1,R\n"
            continue
        for oldness, size, chance in rng.random((ROWS_A_HAUL, 3)).tolist():
            age = 1 + int(8 * oldness**2)
            cm = (6 + 13 * age) * (0.7 + 0.6 * size)
            length = f".,{10 * cm:.0f}" if country % 2 else f"1,{cm:.0f}"
            if kind == "HL":
                fish = f"1,-9,40.00,1,20,1.0000,-9,30800,{length},{1 + int(4 * chance)}.00"
            else:
                sex, stage = "FM"[int(1000 * chance) % 2], 61 + int(min(age, 4) * chance)
                fish = f"0,{rectangle},{length},{sex},{stage},-9,{age},1,{cm**3 / 100:.1f}"
            yield f"{start},W,126436,{fish},20200401,126436\n"


def age_records(rows: int) -> str:
    return "".join(records("CA", rows // ROWS_A_HAUL))


def exchange_file(rows: int) -> str:
    """As many length records as age records, as in ICES's files for cod."""
    hauls = rows // (1 + 2 * ROWS_A_HAUL)
    return "".join(line for kind in HEADERS for line in records(kind, hauls))


def compare(title: str, path: Path, text: str, options: str = "") -> None:
    """Each reader runs in a process of its own, which includes importing it."""
    path.write_text(text)
    own = f"import codlib.readers as r; r.read_survey({str(path)!r})"
    plain = (
        "import pandas, warnings; warnings.simplefilter('ignore', pandas.errors.DtypeWarning); "
        f"pandas.read_csv({str(path)!r}, {options})"
    )
    rounds = [(*peak_memory(own), *peak_memory(plain)) for _ in range(ROUNDS)]
    took, peak, plain_took, plain_peak = np.median(rounds, axis=0)
    print(
        f"{title} ({len(text) / 1e6:.0f} MB): {took:.1f} s, peak {peak:.0f} MB; "
        f"{took / plain_took:.1f} times the time and {peak / plain_peak:.2f} of the memory of "
        "pandas.read_csv"
    )


def main(path: Path) -> None:
    compare(f"{ROWS:,} age records", path, text := age_records(ROWS))
    european = re.sub(r"\.(?=\d)", ",", text.replace(",", ";"))
    compare("  with semicolons and decimal commas", path, european, "sep=';', decimal=','")
    compare("  with quotation marks", path, text.replace("NS-IBTS", '"NS-IBTS"'))
    compare(f"{ROWS:,} haul, length and age records", path, exchange_file(ROWS))


if __name__ == "__main__":
    if sys.argv[1:]:
        Path(sys.argv[1]).write_text(age_records(ROWS))
    elif sys.platform != "win32":
        with tempfile.TemporaryDirectory() as scratch:
            main(Path(scratch) / "survey.csv")
