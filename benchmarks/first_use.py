"""The waits of a new user, beside those of another checkout: python -m benchmarks.first_use DIR

Each side runs in its own `.venv`, with no machine code and no chapter kept from before.
"""

import argparse
import os
import statistics
import subprocess
import tempfile
from pathlib import Path

from benchmarks.measuring import seconds

HERE = Path(__file__).parents[1]
ROUNDS = 3
COMMANDS = (
    "cod threshold intake --feeding low",
    "whale r0 --days 15",
    "baltic grow",
    "fishery run --fishing 0.6",
)


def cold(checkout: Path, command: str) -> float:
    with tempfile.TemporaryDirectory() as scratch:
        words = [word.format(scratch=scratch) for word in command.split()]
        has_cache = (checkout / "codlib" / "publish" / "site" / "_cache.py").exists()
        words += ["--fresh"] if words[0] == "build" and has_cache else []
        return seconds(
            lambda: subprocess.run(
                [checkout.resolve() / ".venv" / "bin" / "python", "-m", "codlib", *words],
                cwd=checkout,
                env=os.environ | {"NUMBA_CACHE_DIR": f"{scratch}/numba", "PYTHONPATH": ""},
                capture_output=True,
                check=True,
            )
        )


def compare(other: Path, command: str, rounds: int) -> None:
    pairs = [(cold(HERE, command), cold(other, command)) for _ in range(rounds)]
    own, baseline = (statistics.median(times) for times in zip(*pairs, strict=True))
    name = command.partition(" --out")[0]
    print(f"codlib {name:<36}{own / baseline:5.2f} of the other's {baseline:.1f} s: {own:.1f} s")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="an installed checkout, such as release 0.1.1")
    parser.add_argument("--book", action="store_true", help="also build both books afresh")
    options = parser.parse_args()
    for each in COMMANDS:
        compare(options.other, each, ROUNDS)
    if options.book:
        compare(options.other, "build --out {scratch}/html", 1)
