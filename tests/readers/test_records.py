import csv
import io
import random

import pytest

from codlib.readers._tables.records import delimited


@pytest.mark.parametrize("delimiter", ",\t")
def test_the_cells_and_lines_are_those_of_the_csv_module_wherever_the_pieces_end(delimiter):
    rng = random.Random(1)
    cells = ["1", "cod", "", "Gadus morhua", "\x0c"] * 5 + [" 2", '"two\nlines"', '"a,b"']
    for _ in range(300):
        rows = [delimiter.join(rng.choices(cells, k=rng.randrange(4))) + "\n" for _ in range(6)]
        text = "".join(rows) + rng.choice(["", "last"])
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        expected, line = [], 1
        for row in reader:
            expected.append((line, row or [""]))
            line = reader.line_num + 1
        lines = list(io.StringIO(text))
        pieces = ["".join(lines[i : i + 2]) for i in range(0, len(lines), 2)]
        assert list(delimited("a", ["", *pieces], delimiter, strict=True)) == expected
