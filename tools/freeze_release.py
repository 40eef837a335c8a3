"""Store what users of a release rely on: ``python tools/freeze_release.py CHECKOUT NAME``.

CHECKOUT is a folder that holds the release. The result is ``tests/released/NAME.zip``, which
``tests/released/test_promises.py`` then holds every later version to.
"""

import base64
import inspect
import io
import itertools
import json
import re
import sys
import tempfile
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

PROJECTS = ("tank_test", "deck_height", "monopile")
STUDENTS = (1234567, "s0042")


def signatures(package: Any) -> dict[str, Any]:
    """Return the (name, kind, default) of every public argument, or None for what is not called."""
    found: dict[str, Any] = {}
    for name in package.__all__:
        value = getattr(package, name)
        found[name] = _arguments(value)
        if inspect.isclass(value) or inspect.ismodule(value):
            inherited = dir(Exception) + dir(tuple)
            for member in getattr(value, "__all__", dir(value)):
                if not member.startswith("_") and member not in inherited:
                    found[f"{name}.{member}"] = _arguments(getattr(value, member))
    return found


def _arguments(value: Any) -> list[list[str]] | None:
    try:
        parameters = inspect.signature(value).parameters.values()
    except (TypeError, ValueError):
        return None
    return [[p.name, p.kind.name, re.sub(r" at 0x\w+", "", repr(p.default))] for p in parameters]


def project_data(package: Any) -> dict[str, list[float]]:
    """Return the size, the mean and a sample of each item that the projects give to a student."""
    found = {}
    for name, student in itertools.product(PROJECTS, STUDENTS):
        for item, value in vars(package.project(name, student=student)).items():
            if isinstance(value, package.Scatter):
                value = value.weights
            elif isinstance(value, package.Record):
                value = value.values
            numbers = np.asarray(value, dtype=float).ravel()
            sample = numbers[:: 1 + numbers.size // 50]
            found[f"{name} {student} {item}"] = [numbers.size, numbers.mean(), *sample]
    return found


def _notebooks(checkout: Path) -> dict[str, list[str]]:
    return {
        path.stem: [
            "".join(cell["source"])
            for cell in json.loads(path.read_text(encoding="utf-8"))["cells"]
            if cell["cell_type"] == "code"
        ]
        for path in sorted(checkout.glob("notebooks/**/*.ipynb"))
    }


def _exports(package: Any) -> Iterator[tuple[str, bytes]]:
    """Yield the tables and script that each workbench writes for its example, with its input."""
    for kind in ("record", "site", "response"):
        link = re.search(r'wavelab_results.zip".*?base64,([^"]*)', _shown(package.workbench(kind)))
        assert link
        with zipfile.ZipFile(io.BytesIO(base64.b64decode(link[1]))) as download:
            for name in download.namelist():
                if name.endswith((".csv", ".py")):
                    yield f"{kind}/{name}", download.read(name)


def _series_report(package: Any, exports: dict[str, bytes]) -> Iterator[tuple[str, bytes]]:
    """Yield the tables and script of a response report whose climate is a dated series."""
    inputs = "response/simulated_heave.csv", "site/simulated_site.csv"
    with tempfile.TemporaryDirectory() as name, warnings.catch_warnings(action="ignore"):
        folder = Path(name)
        for member in inputs:
            (folder / member).parent.mkdir()
            (folder / member).write_bytes(exports[member])
        paths = [folder / member for member in inputs]
        package.write_report("response", paths, folder / "series", stress=20, limit=1.5)
        for path in sorted((folder / "series").iterdir()):
            if path.suffix in (".csv", ".py"):
                yield f"series/{path.name}", path.read_bytes()


def _shown(bench: Any) -> str:
    return bench.widget.children[-1].value


def main(checkout: Path, name: str) -> None:
    """Write the archive."""
    sys.path.insert(0, str(checkout))
    import wavelab

    notebooks = _notebooks(checkout)
    exercises = re.findall(r'wl\.check\("([\d.]+)"', "\n".join(map("\n".join, notebooks.values())))
    find = sys.modules[wavelab.check.__module__].find
    with warnings.catch_warnings(action="ignore"):
        answers = {exercise: float(find(exercise).answer()) for exercise in exercises}
    target = Path(__file__).parents[1] / "tests/released" / f"{name}.zip"
    with zipfile.ZipFile(target, "x", zipfile.ZIP_LZMA) as archive:
        archive.writestr("names.json", json.dumps(signatures(wavelab)))
        archive.writestr("notebooks.json", json.dumps(notebooks))
        archive.writestr("answers.json", json.dumps(answers))
        archive.writestr("projects.json", json.dumps(project_data(wavelab)))
        exports = dict(_exports(wavelab))
        for member, data in (*exports.items(), *_series_report(wavelab, exports)):
            archive.writestr(member, data)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), sys.argv[2])
