"""Derive the observations in this folder from your own downloads.

python data/derive.py lengths AGE_RECORDS.csv > data/cod_length_at_age.csv
python data/derive.py fecundity FECUNDITY.csv > data/cod_fecundity_fits.csv
"""

import argparse
import sys
from pathlib import Path

import numpy as np
import pandas as pd

from codlib import InputError, cod
from codlib.readers._table import parse_table, with_decimal_point
from codlib.readers._text import read_text

MOST_BYTES = 200_000_000
MISSING = ["", "NA", "-9"]
COD_CODES = [126436, 164712]  # WoRMS and TSN
CM_PER_UNIT = {".": 0.1, "0": 0.1, "1": 1.0, "2": 1.0, "5": 1.0}
LONGEST_COD = 200  # cm
QUANTILES = {"q05": 0.05, "q25": 0.25, "q50": 0.5, "q75": 0.75, "q95": 0.95}
STUDIES = {
    "oosthuizen": ("North Sea", "Oosthuizen 1974"),
    "kjesbu": ("Northern Norway", "Kjesbu 1998"),
    "marteinsdottir": ("Iceland", "Marteinsdottir 2002"),
    "may": ("Eastern Canada", "May 1967"),
}


def read(path: Path, texts: list[str], numbers: list[str]) -> pd.DataFrame:
    """The named columns, indexed by line."""
    columns, rows = parse_table(path, read_text(path, MOST_BYTES), texts + numbers)
    for name in texts + numbers:
        if name not in columns:
            raise InputError(f"{path} has no column {name!r}: see the book's page on data")
    for row in rows:
        if row.problem:
            raise InputError(f"{path}, line {row.line}: {row.problem}")
    cells, lines = [row.cells for row in rows], [row.line for row in rows]
    table = pd.DataFrame(cells, index=lines, columns=texts + numbers).fillna("")
    for name in numbers:
        given = table[name].mask(table[name].isin(MISSING))
        table[name] = pd.to_numeric(given.map(with_decimal_point, "ignore"), errors="coerce")
        refuse(path, given.notna() & table[name].isna(), f"{name} is not a number; correct it")
    return table


def refuse(path: Path, wrong: pd.Series, why: str) -> None:
    if wrong.any():
        raise InputError(f"{path}, line {wrong.idxmax()}: {why}")


def lengths_at_age(path: Path) -> pd.DataFrame:
    """Quantiles of length for each age, from a DATRAS export of age records (CA)."""
    numbers = ["speccode", "quarter", "age", "lngtclass", "noatalk"]
    table = read(path, ["country", "plusgr", "lngtcode"], numbers).dropna(subset=numbers)
    real = (table["country"].str.upper() != "DUM") & (table["plusgr"] != "+")
    table = table[table["speccode"].isin(COD_CODES) & real]
    if table.empty:
        raise InputError(f"{path} has no aged cod: SpecCode must be one of {COD_CODES}")
    table["length"] = table["lngtclass"] * table["lngtcode"].map(CM_PER_UNIT)
    refuse(path, table["length"].isna(), f"LngtCode is none of {' '.join(CM_PER_UNIT)}; correct it")
    too_long = f"a cod of over {LONGEST_COD} cm: millimetres labelled as cm? Correct LngtCode"
    refuse(path, table["length"] > LONGEST_COD, too_long)
    table["age"] += (table["quarter"] - 1) / 4
    fish = table.loc[table.index.repeat(table["noatalk"].astype(int))].groupby("age")["length"]
    quantiles = {name: fish.quantile(share).round(1) for name, share in QUANTILES.items()}
    return pd.DataFrame({"n": fish.size(), **quantiles}).reset_index()


def fecundity_fits(path: Path) -> pd.DataFrame:
    """Least squares of log eggs on log length for each study, from Barneche et al.'s table."""
    eggs = "fecundity_nofeggs_per_female"
    table = read(path, ["species", "referencepdf"], ["femalemass_g", "femalesize_mm", eggs])
    table = table[table["species"].str.lower() == "gadus morhua"]
    p = cod.Parameters()
    from_mass = (table["femalemass_g"] / p.mass_constant) ** (1 / p.mass_exponent)
    table["length"] = (table["femalesize_mm"] / 10).fillna(from_mass)
    table = table.dropna(subset=["length", eggs])
    fits = []
    for author, (stock, study) in STUDIES.items():
        rows = table[table["referencepdf"].str.lower().str.startswith(f"{author}_")]
        if len(rows) < 3:
            raise InputError(f"{path} has too few cod of {study} to fit: give the whole table")
        exponent, log_eggs = np.polyfit(np.log(rows["length"] / 80), np.log(rows[eggs]), 1)
        fits.append(
            {
                "stock": stock,
                "study": study,
                "n": len(rows),
                "shortest": round(rows["length"].min(), 1),
                "longest": round(rows["length"].max(), 1),
                "eggs_at_80_cm": int(round(np.exp(log_eggs), -3)),
                "exponent": round(exponent, 3),
                "length_from_mass": rows["femalesize_mm"].isna().any(),
            }
        )
    return pd.DataFrame(fits)


def main() -> int:
    derivations = {"lengths": lengths_at_age, "fecundity": fecundity_fits}
    parser = argparse.ArgumentParser(description="Derive the book's observations again.")
    parser.add_argument("what", choices=derivations)
    parser.add_argument("file", type=Path)
    options = parser.parse_args()
    try:
        table = derivations[options.what](options.file)
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    print(table.to_csv(index=False, lineterminator="\n"), end="")
    return 0


if __name__ == "__main__":
    sys.exit(main())
