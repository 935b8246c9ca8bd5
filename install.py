"""Put the tested versions of all that the book needs into .venv; with --dev, the developer's too.

It runs before anything is installed, and has to tell even an old Python what is wrong.
"""

import argparse
import os
import platform
import re
import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
THEIR_TESTS = r"site-packages.*[\\/]tests?[\\/]"

# The oldest and the newest Python for which every package comes ready-made.
SUPPORTED = {
    "Linux on x86_64": ((3, 11), (3, 15)),
    "Linux on aarch64": ((3, 11), (3, 15)),
    "Windows on amd64": ((3, 11), (3, 15)),
    "macOS on arm64": ((3, 11), (3, 15)),
    "macOS on x86_64": ((3, 11), (3, 13)),  # numba no longer builds for Intel Macs
}


def this_machine() -> str:
    system = platform.system().replace("Darwin", "macOS")
    # Windows names its own processor, although it also runs a Python that was built for another.
    built_for = sysconfig.get_platform().replace("win-", "")
    return f"{system} on {built_for if system == 'Windows' else platform.machine()}"


def obstacle(machine: str, version: "tuple[int, ...]") -> str:
    """Why the installation cannot work, and what to do; empty if it can."""
    if machine not in SUPPORTED:
        remedy = "install the x86-64 version of Python" if "Windows" in machine else ""
        remedy = remedy or "use Linux, Windows or macOS on a 64-bit processor"
        return f"codlib's packages do not all come ready-made for {machine}: {remedy}"
    oldest, newest = SUPPORTED[machine]
    if oldest <= version <= newest:
        return ""
    low, high, own = (".".join(map(str, each)) for each in (oldest, newest, version))
    command = "py -3.13 install.py" if "Windows" in machine else "make PYTHON=python3.13"
    return (
        f"codlib needs Python {low} to {high} for {machine}, and this is {own}: "
        f"install one of those, and name it as in {command}"
    )


def explain(log: str) -> str:
    """The reason why pip failed, in a line."""
    if re.search(r"Retrying|connection|HTTP error", log):
        return "the package index cannot be reached: check the network, and try again"
    missing = re.search(r"No matching distribution found for (\S+)", log)
    if missing:
        return (
            f"{missing.group(1).rstrip(';')} does not come ready-made for this system and Python: "
            "use one of those that README.md lists"
        )
    errors = [line for line in log.splitlines() if line.startswith("ERROR")]
    return errors[0] if errors else "pip gave no reason"


def create_environment() -> None:
    problem = obstacle(this_machine(), sys.version_info[:2])
    if problem:
        sys.exit(problem)
    command = [sys.executable, "-m", "venv", str(VENV)]
    if subprocess.call(command, stdout=subprocess.DEVNULL):
        sys.exit(f"{VENV} could not be made: on Debian or Ubuntu, install python3-venv first")


def install(requirements: str) -> None:
    print(f"Installing {requirements} into .venv, which takes a minute or two", flush=True)
    command = [str(PYTHON), "-m", "pip", "install", "--no-compile", "-r", requirements, "-e", "."]
    log = VENV / "install.log"
    with log.open("wb") as file:
        failed = subprocess.call(command, cwd=ROOT, stdout=file, stderr=file)
    if failed:
        reason = explain(log.read_text(encoding="utf-8", errors="replace"))
        sys.exit(f"The installation failed: {reason} (pip's whole log is in {log})")
    # pip would compile on one core, and the packages' own tests too. It cannot be left to the
    # first import either: many containers set PYTHONDONTWRITEBYTECODE, so each import is a first.
    folders = [str(folder) for folder in (*VENV.glob("[Ll]ib"), ROOT / "codlib")]
    subprocess.call([str(PYTHON), "-m", "compileall", "-qq", "-j0", "-x", THEIR_TESTS, *folders])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--dev", action="store_true", help="add the tools for tests and checks")
    options = parser.parse_args()
    if not (PYTHON.exists() and list(PYTHON.parent.glob("pip*"))):
        create_environment()
    install("requirements-dev.txt" if options.dev else "requirements.txt")
