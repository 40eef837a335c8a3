"""What users wrote or stored with each release still works. tools/freeze_release.py adds one."""

import json
import re
import runpy
import zipfile
from pathlib import Path

import pandas as pd
import pytest
from jupyter_server.extension.manager import ExtensionManager
from jupyter_server.serverapp import ServerApp

import wavelab as wl
from tests.course.test_sweep import settings
from tests.support import data
from tools.freeze_release import project_data, signatures
from wavelab.figures.saving import WIDGET_VIEW

RELEASES = sorted(Path(__file__).parent.glob("*.zip"))
NEEDS = {
    "storm_troughs": ["records/yura87.dat", "records/gfaks89.dat"],
    "buoy_extremes": ["sea-states/A.txt", "sea-states/Ar.txt"],
}

# True warnings about the stored figures, which their releases did not yet give.
NEWER_WARNINGS = ("gap borders a storm",)

# A later release may caution against what an earlier one did in silence.
pytestmark = pytest.mark.filterwarnings("ignore::wavelab.WavelabWarning")
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
since_version_2 = pytest.mark.parametrize(
    "release", [path for path in RELEASES if path.stem != "228fa05"], ids=lambda path: path.stem
)


def stored(release, name):
    return json.loads(zipfile.Path(release, f"{name}.json").read_bytes())


def cautions_of(figure):
    return [text for setting in settings(figure) for text in figure.frame(**setting).cautions]


def unpacked(release, kind, folder):
    with zipfile.ZipFile(release) as archive:
        archive.extractall(folder)
    return folder / kind


@each_release
def test_every_name_keeps_its_arguments_and_their_defaults(release):
    today = signatures(wl)
    for name, before in stored(release, "names").items():
        now = today[name]
        if before is not None:
            positional = [argument for argument in before if "POSITIONAL" in argument[1]]
            assert now[: len(positional)] == positional, name
            assert all(argument in now for argument in before), name
            assert all("_empty" not in new[2] for new in now if new not in before), name


@each_release
def test_every_exercise_keeps_its_answer(release):
    answers = stored(release, "answers")
    assert len(answers) >= 56
    assert [name for name, answer in answers.items() if not wl.check(name, answer)] == []


@since_version_2
def test_a_students_number_keeps_its_project_data(release):
    today = project_data(wl)
    for item, numbers in stored(release, "projects").items():
        assert today[item] == pytest.approx(numbers, rel=1e-9, abs=1e-9), item


@pytest.mark.parametrize(
    ("release", "notebook"),
    [(release, notebook) for release in RELEASES for notebook in stored(release, "notebooks")],
    ids=lambda value: getattr(value, "stem", value),
)
def test_a_students_copy_runs_and_draws_its_figures(release, notebook):
    for name in NEEDS.get(notebook, []):
        data(name)
    scope, drawn = {}, []
    for cell in stored(release, "notebooks")[notebook]:
        exec(cell, scope)
        for value in list(scope.values()):
            if isinstance(value, wl.Explorer) and value not in drawn:
                drawn.append(value)
                assert value.frame().image, value.function.__name__
                for text in cautions_of(value) if value.expect else []:
                    known = re.search(value.expect, text.kind) or text.kind in NEWER_WARNINGS
                    assert known, text
    assert drawn or not any("wl.explore" in cell for cell in stored(release, "notebooks")[notebook])


@each_release
@pytest.mark.parametrize("kind", ["record", "site", "response"])
def test_a_workbench_keeps_the_columns_of_its_tables(release, kind, tmp_path):
    folder, bench = unpacked(release, kind, tmp_path), wl.workbench(kind)
    today = bench._downloads(bench._report)
    for path in folder.glob("*.csv"):
        if path.name != "scatter_counts.csv":  # whose columns are the example's own periods
            assert today[path.name].splitlines()[0] == path.read_bytes().splitlines()[0]


@each_release
def test_a_record_script_gives_the_numbers_stored_beside_it(release, tmp_path, monkeypatch):
    monkeypatch.chdir(unpacked(release, "record", tmp_path))
    script = runpy.run_path("reproduce.py")
    hs = pd.read_csv("sea_state.csv", index_col=0).loc["Hs (m)", "value"]
    assert script["estimate"].hs == pytest.approx(hs, rel=1e-3)
    troughs = pd.read_csv("troughs.csv", index_col=0).loc["transformed"]
    assert script["troughs"] == pytest.approx(troughs.to_numpy(), rel=0.01)


@each_release
def test_a_site_script_gives_the_numbers_stored_beside_it(release, tmp_path, monkeypatch):
    monkeypatch.chdir(unpacked(release, "site", tmp_path))
    script, levels = runpy.run_path("reproduce.py"), pd.read_csv("return_levels.csv").to_numpy()
    for name, row in zip(("peaks", "annual", "all"), levels, strict=True):
        fit = script[f"{name}_fit"]
        found = fit.return_level(50), *fit.interval(50, resamples=300, rng=1)
        assert found == pytest.approx(tuple(row[2:]), abs=0.006)
    assert wl.read_scatter("scatter_counts.csv").weights.sum() == len(script["states"])


@each_release
def test_a_response_script_gives_the_numbers_stored_beside_it(release, tmp_path, monkeypatch):
    monkeypatch.chdir(unpacked(release, "response", tmp_path))
    script = runpy.run_path("reproduce.py")
    assert script["felt"].std == pytest.approx(pd.read_csv("short_term.csv")["value"][0])
    amplitudes = pd.read_csv("rao_at_heading.csv")["amplitude"].to_numpy()
    assert wl.read_rao("rao_at_heading.csv").values[:, 0] == pytest.approx(amplitudes)


@since_version_2
def test_a_site_script_rebuilds_its_design_levels(release, tmp_path, monkeypatch):
    monkeypatch.chdir(unpacked(release, "site", tmp_path))
    rebuilt = runpy.run_path("reproduce.py")["folder"]
    for name in ("design_levels.csv", "storm_peaks.csv"):
        pd.testing.assert_frame_equal(pd.read_csv(rebuilt / name), pd.read_csv(name), atol=0.011)


@since_version_2
def test_a_response_script_on_a_series_rebuilds_every_table(release, tmp_path):
    folder = unpacked(release, "series", tmp_path)
    script = runpy.run_path(str(folder / "reproduce.py"))
    for path in folder.glob("*.csv"):
        header = (script["folder"] / path.name).read_bytes().splitlines()[0]
        assert header == path.read_bytes().splitlines()[0], path.name
    life = pd.read_csv(folder / "fatigue_life.csv")["life (years)"][0]
    assert script["life"] == pytest.approx(life)


def test_a_server_configured_by_228fa05_still_strips_widgets_on_saving(tmp_path):
    server = ServerApp(root_dir=str(tmp_path))
    server.init_configurables()
    extensions = ExtensionManager(serverapp=server)
    assert extensions.add_extension("wavelab.display.saving", enabled=True)
    extensions.load_all_extensions()
    output = {"data": {WIDGET_VIEW: {}, "text/plain": "1"}, "metadata": {"wavelab": {}}}
    model = {"type": "notebook", "content": {"cells": [{"outputs": [output]}]}}
    server.contents_manager.run_pre_save_hooks(model=model, path="a.ipynb")
    assert output["data"] == {"text/plain": "1"}
