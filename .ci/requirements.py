"""Check the pinned requirements on every supported system, or pin them again from pyproject.toml.

python .ci/requirements.py check
python .ci/requirements.py pin [--upgrade]
"""

import os
import runpy
import subprocess
import sys
import tempfile
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
READER, DEVELOPER = ROOT / "requirements.txt", ROOT / "requirements-dev.txt"
SUPPORTED = runpy.run_path(str(ROOT / "install.py"))["SUPPORTED"]

# uv's name for each machine, and the oldest macOS that the README promises for it.
TARGETS = {
    "Linux on x86_64": ("x86_64-manylinux_2_28", ""),
    "Linux on aarch64": ("aarch64-manylinux_2_28", ""),
    "Windows on amd64": ("x86_64-pc-windows-msvc", ""),
    "macOS on arm64": ("aarch64-apple-darwin", "14.0"),
    "macOS on x86_64": ("x86_64-apple-darwin", "13.0"),
}
# The last versions of these for Python 3.11 have no wheels for 3.15, which uv does not consider.
FOR_NEWEST_PYTHON = [
    f"{package}; python_version >= '3.15' "
    "and (sys_platform != 'darwin' or platform_machine != 'x86_64')"
    for package in ("contourpy>=1.4", "numpy>=2.5", "pyproj>=3.8", "scipy>=1.18")
]
UV = [sys.executable, "-m", "uv", "--no-python-downloads", "pip", "compile"]


def resolve(wanted: list[str], *options: str, macos: str = "") -> list[str]:
    """The pins that satisfy `wanted`. Raises `RuntimeError` with uv's reason if there are none."""
    done = subprocess.run(
        [*UV, "-", "--no-header", "--no-annotate", f"--python={sys.executable}", *options],
        input="\n".join(wanted),
        env=os.environ | ({"MACOSX_DEPLOYMENT_TARGET": macos} if macos else {}),
        capture_output=True,
        text=True,
        check=False,
    )
    if done.returncode:
        raise RuntimeError(" ".join(done.stderr.rpartition("error:")[2].split()))
    return done.stdout.splitlines()


def declared(extra: str) -> list[str]:
    """What pyproject.toml asks for with this extra."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted, extras = list(project["dependencies"]), [extra]
    while extras:
        for line in project["optional-dependencies"][extras.pop()]:
            if line.startswith("codlib["):
                extras += line.removeprefix("codlib[").removesuffix("]").split(",")
            else:
                wanted.append(line)
    return wanted


def pins(path: Path) -> list[str]:
    return [line for line in path.read_text(encoding="utf-8").splitlines() if line[:1].isalnum()]


def pin(*options: str) -> None:
    def universal(wanted: list[str], preferred: list[str]) -> list[str]:
        # uv would prefer the newest Python's versions on 3.12 too, and an Intel Mac lacks some.
        preferred = [line for line in preferred if "python_full_version >= '3.15'" not in line]
        with tempfile.TemporaryDirectory() as scratch:
            (kept := Path(scratch) / "pins.txt").write_text("\n".join(preferred), encoding="utf-8")
            return resolve(wanted, "--universal", "--python-version=3.11.0", f"-o={kept}", *options)

    reader = universal([*declared("lab"), *FOR_NEWEST_PYTHON], pins(READER))
    developer = universal([*declared("dev"), *reader], pins(DEVELOPER))
    names = {line.partition("==")[0] for line in reader}
    added = [line for line in developer if line.partition("==")[0] not in names]
    made_by = "# Made from pyproject.toml by `make requirements`."
    for path, lines in (
        (READER, ["# What a reader of the book needs.", made_by, "--only-binary :all:", *reader]),
        (DEVELOPER, ["# What tests and checks add.", made_by, f"-r {READER.name}", *added]),
    ):
        path.write_text("\n".join([*lines, ""]), encoding="utf-8")


def fault(machine: str, python: str, extra: str) -> str:
    """Why the pins do not install there, or are not all that pyproject.toml asks for."""
    pinned = pins(READER) + (pins(DEVELOPER) if extra == "dev" else [])
    target, macos = TARGETS[machine]
    options = ["--only-binary=:all:", f"--python-platform={target}", f"--python-version={python}"]
    try:
        needed = resolve([*pinned, *declared(extra)], *options, macos=macos)
    except RuntimeError as error:
        return str(error)
    loose = set(needed) - {line.partition(" ;")[0] for line in pinned}
    return f"not pinned: {', '.join(sorted(loose))}; run make requirements" if loose else ""


def check() -> int:
    cases = [
        (machine, f"3.{minor}.0", "lab")
        for machine, ((_, oldest), (_, newest)) in SUPPORTED.items()
        for minor in range(oldest, newest + 1)
    ]
    cases.append(("Linux on x86_64", "3.11.0", "dev"))
    with ThreadPoolExecutor(4) as pool:
        faults = list(pool.map(fault, *zip(*cases, strict=True)))
    for (machine, python, extra), problem in zip(cases, faults, strict=True):
        file = DEVELOPER if extra == "dev" else READER
        print(f"{file.name}, Python {python}, {machine}: {problem or 'resolves with wheels only'}")
    return int(any(faults))


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["check"]:
            sys.exit(check())
        case ["pin", *options]:
            pin(*options)
        case _:
            sys.exit(__doc__)
