"""Runs clang-tidy in parallel, skipping translation units that passed before with the same content.

The units are those of the build, which joins the sources of a folder.
A pass is remembered under a hash of the files, the project headers that they include, their flags, the
configuration and the tool's version. Paths are hashed relative to the checkout, so that checkouts
share one cache. Failures are never remembered.
"""

import argparse
import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

TOOL = "clang-tidy-19"
ROOT = Path(__file__).resolve().parent.parent
DATABASE = ROOT / "build" / "compile_commands.json"
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "gltf-rigcheck" / "lint"
WINDOWS_DATABASE = ROOT / "build-windows" / "compile_commands.json"
SOURCE_FOLDERS = [ROOT / name for name in ("api", "cli", "packaging", "src", "tests")]
INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([^">]+)[">]', re.MULTILINE)


@dataclass(frozen=True)
class Unit:
    sources: tuple[Path, ...]
    flags: tuple[str, ...]


def clang_flags(command: str, source: str) -> tuple[str, ...]:
    """A g++ command without its input, output, warnings and precompiled header, which clang cannot read."""
    flags: list[str] = []
    words = iter(shlex.split(command)[1:])
    for word in words:
        if word == "-o":
            next(words)
        elif word == "-include":
            header = next(words)
            if "cmake_pch" not in header:
                flags += [word, header]
        elif word not in ("-c", source) and not word.startswith(("-W", "-flto", "-fno-fat-lto", "-fpch")):
            flags.append(word)
    # RapidJSON 1.1.0 has a member that cannot compile, which clang 19 refuses even though nothing uses it.
    return (*flags, "-fdelayed-template-parsing", "-Wno-delayed-template-parsing-in-cxx20")


def units_in(database: Path, folders: list[Path], *more_flags: str) -> list[Unit]:
    units: dict[Path, Unit] = {}
    for entry in json.loads(database.read_text()):
        source = Path(entry["file"]).resolve()
        is_joined = source.parent.name == "Unity"
        sources = tuple(Path(name).resolve() for name in included_names(source)) if is_joined else (source,)
        if all(map(Path.exists, sources)) and any(sources[0].is_relative_to(folder) for folder in folders):
            units[sources[0]] = Unit(sources, clang_flags(entry["command"], entry["file"]) + more_flags)
    return list(units.values())


def project_units() -> list[Unit]:
    """Every unit of the native build, and those that only Windows has if that build is configured.

    The largest come first, so that no long one is left to run alone at the end.
    """
    units = units_in(DATABASE, SOURCE_FOLDERS)
    if WINDOWS_DATABASE.exists():
        units += units_in(WINDOWS_DATABASE, [ROOT / "src" / "platform" / "windows"], "--target=x86_64-w64-mingw32")
    return sorted(units, key=lambda unit: -len(unit.sources))


@functools.cache
def included_names(file: Path) -> list[str]:
    return INCLUDE.findall(file.read_text(errors="replace"))


@functools.cache
def project_inputs(unit: Unit) -> frozenset[Path]:
    """The sources and every header in the checkout that they may include, whatever #if says."""
    search_path = [Path(flag[2:]) for flag in unit.flags if flag.startswith("-I")]
    pending = list(unit.sources)
    found = set(pending)
    while pending:
        file = pending.pop()
        for name in included_names(file):
            for folder in [file.parent, *search_path]:
                header = (folder / name).resolve()
                if header not in found and header.is_relative_to(ROOT) and header.is_file():
                    found.add(header)
                    pending.append(header)
    return frozenset(found)


def cache_entry(unit: Unit, tool_version: str) -> Path:
    configurations = {folder / ".clang-tidy" for folder in unit.sources[0].parents if folder.is_relative_to(ROOT)}
    files = sorted(file for file in project_inputs(unit) | configurations if file.exists())
    # Path macros may also name the checkout's neighbours.
    flags = [flag.replace(str(ROOT), "<root>").replace(f"{ROOT.parent}/", "<parent>/") for flag in unit.flags]
    contents = {str(file.relative_to(ROOT)): hashlib.sha256(file.read_bytes()).hexdigest() for file in files}
    return CACHE / hashlib.sha256(json.dumps([tool_version, flags, contents]).encode()).hexdigest()


def select(units: list[Unit], files: list[Path]) -> list[Unit]:
    """The units of the named files. A header is checked through one unit that includes it."""
    chosen: list[Unit] = []
    for file in sorted((file.resolve() for file in files), key=lambda file: file.suffix != ".cpp"):
        if any(file in project_inputs(unit) for unit in chosen):
            continue
        users = [unit for unit in units if file in project_inputs(unit)]
        if not users:
            sys.exit(f"lint: {file} is not part of the build; if it is new, run `cmake --preset release`")
        chosen.append(min(users, key=lambda unit: (unit.sources[0].parent != file.parent, len(project_inputs(unit)))))
    return chosen


def lint(unit: Unit, entry: Path) -> bool:
    *earlier, last = map(str, unit.sources)
    includes = [word for source in earlier for word in ("-include", source)]
    command = [TOOL, "--quiet", last, "--", *unit.flags, *includes]
    result = subprocess.run(command, cwd=DATABASE.parent, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if result.returncode != 0:
        print(result.stdout, end="", flush=True)
        return False
    try:
        CACHE.mkdir(parents=True, exist_ok=True)
        entry.touch()
    except OSError as error:
        print(f"lint: result not cached: {error}", file=sys.stderr)
    return True


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/lint", description=__doc__)
    parser.add_argument("files", metavar="FILE", type=Path, nargs="*", help="default: all sources and tests")
    files: list[Path] = parser.parse_args().files
    if not DATABASE.exists():
        sys.exit("lint: build/compile_commands.json is missing; run `cmake --preset release` first")

    units = select(project_units(), files) if files else project_units()
    # Later lines of --version name the host's processor.
    version = subprocess.check_output([TOOL, "--version"], text=True).splitlines()[0]
    entries = {unit: cache_entry(unit, version) for unit in units}
    stale = {unit: entry for unit, entry in entries.items() if not entry.exists()}
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        failed = list(pool.map(lint, stale.keys(), stale.values())).count(False)
    print(f"lint: {len(stale)} checked, {len(units) - len(stale)} unchanged, {failed} failed", file=sys.stderr)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
