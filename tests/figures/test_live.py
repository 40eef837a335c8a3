"""The frames that a live figure keeps, and those that it draws ahead."""

import warnings

import ipywidgets
import pytest

import wavelab as wl
from tests.figures.test_explore import parts
from wavelab.figures.live import store, widget

REST = {"ratio": 1, "room": 904, "moved": True, "has": 1}


class Page:
    """A figure of a·scale, and what the browser has been sent of it."""

    def __init__(self, also=lambda a: None, **controls):
        self.drawn, self.kept, self.scale = [], {}, 1

        def function(ax, a, **others):
            self.drawn.append(a)
            also(a)
            return {"value": a * self.scale}

        figure = wl.explore(a=wl.Slider(5, 0, 9, step=1), **controls)(function)
        self.live = figure._live
        self.live._watcher.send = self.receive
        (self.slider,) = parts(figure.widget, ipywidgets.IntSlider)
        (self.readout,) = parts(figure.widget, ipywidgets.HTML)

    def receive(self, message, buffers=()):
        if "forget" in message:
            self.kept.clear()
        else:
            self.kept[message["keep"]] = message["html"]

    def rest(self):
        self.live._answer(REST)
        for _ in range(50):
            before = len(self.drawn)
            more = self.live._answer({})
            assert len(self.drawn) - before <= 1, "an input would wait for several frames"
            if not more:
                return
        raise AssertionError("it never stops drawing")

    def shows(self, value):
        return f"<b>{value}</b>" in self.readout.value


@pytest.fixture(autouse=True)
def any_machine_is_quick(monkeypatch):
    monkeypatch.setattr(widget, "_QUICK", float("inf"))


def test_an_earlier_setting_is_not_drawn_again():
    page = Page()
    for value in (6, 7, 6, 7):
        page.slider.value = value
        assert page.shows(value)
    assert page.drawn == [5, 6, 7]


def test_a_figure_that_is_shown_again_is_stored_as_it_stands():
    page = Page()
    for value in (6, 7, 6):
        page.slider.value = value
        values, frame = page.live.on_show()
        assert values == {"a": value} and frame.readout == {"value": value}


def test_the_neighbours_are_drawn_at_rest_and_the_picture_stays():
    page = Page(kind=wl.Choice(["x", "y"], "y"), rng=wl.Seed())
    page.slider.value = 8
    page.rest()
    assert set(page.kept) == {(a, 1, 1) for a in (5, 6, 7, 8, 9)} | {(8, 1, 2)}
    assert all(f"<b>{a:g}</b>" in html for (a, *_), html in page.kept.items())
    assert page.shows(8)


def test_a_slow_figure_is_not_drawn_ahead(monkeypatch):
    monkeypatch.setattr(widget, "_QUICK", 0)
    page = Page()
    page.slider.value = 6
    page.rest()
    assert page.drawn == [5, 6]


def test_running_a_cell_discards_every_frame():
    page = Page()
    page.rest()
    store.cell_starts()
    try:
        assert not page.kept
        page.slider.value = 4  # while the cell runs, and before it changes the scale
        page.rest()
        assert not page.kept
        page.scale = 10
    finally:
        store.cell_ends()
    for value in (6, 4):
        page.slider.value = value
        assert page.shows(10 * value)


def test_a_frame_outdated_with_no_cell_is_put_right_at_rest():
    page = Page()
    page.rest()
    page.scale = 10
    page.slider.value = 6
    page.rest()
    assert page.shows(60) and "<b>50</b>" in page.kept[5,]


@pytest.mark.parametrize("trouble", [lambda: 1 / 0, lambda: warnings.warn("mind", stacklevel=1)])
def test_trouble_at_a_neighbour_waits_until_someone_goes_there(trouble, capsys):
    page = Page(lambda a: a == 6 and (print("six"), trouble()))
    page.rest()
    assert page.shows(5) and not capsys.readouterr().out
    with pytest.raises((ZeroDivisionError, UserWarning)):
        page.slider.value = 6


def test_the_store_has_a_limit(monkeypatch):
    monkeypatch.setattr(store, "_MOST_BYTES", 1)
    page = Page()
    for value in range(9):
        page.slider.value = value
    assert len(page.live._store.pictures) == 1


@pytest.mark.parametrize(("high", "interval"), [(10, 120), (50, 60), (400, 40)])
def test_play_shows_up_to_25_frames_a_second(high, interval):
    _, shown = wl.Slider(0, 0, high, step=1, play=True).widget("t")
    assert parts(shown, ipywidgets.Play)[0].interval == interval
