import base64
import io
import warnings

import ipywidgets
import matplotlib as mpl
import numpy as np
import pytest
from matplotlib.figure import Figure
from PIL import Image

import wavelab as wl
from wavelab.figures import saving
from wavelab.figures.frames import png
from wavelab.figures.readout import as_html, as_text
from wavelab.figures.style import STYLE

X = np.linspace(0.1, 2, 50)


def fixed_axes(ax, a):
    ax.plot(X, a * X, label=f"a = {a}")
    ax.fill_between(X, X, alpha=0.3)
    ax.bar([1], [a], 0.1)
    ax.text(a / 2, 3, "here")
    ax.set(xlim=(0, 2), ylim=(0, 5), xlabel="x", title=f"a is {a}")
    ax.legend()


def restyled(ax, a):
    ax.plot(X, a * X)
    if a > 1.5:
        ax.set(yscale="log", xlabel="only now", title="and this", xticks=[0.5, 1], facecolor="0.9")
        ax.invert_xaxis()


def twinned(ax, a):
    ax.figure.colorbar(ax.imshow([[a, 1], [2, 3]]))
    ax.inset_axes((0.6, 0.6, 0.3, 0.3)).plot(X, a * X)


def barred(ax, a):
    mesh = ax.pcolormesh([[a, 1], [2, 3]], vmin=0, vmax=3)
    ax.figure.colorbar(mesh, ax=ax, label="share")


def rebarred(change):
    def function(ax, a):
        mesh = ax.pcolormesh([[a, 1], [2, 3]], vmin=0, vmax=3)
        change(mesh, ax.figure.colorbar, a)

    return function


BARS = [
    lambda mesh, bar, a: bar(mesh, label=f"{a}"),
    lambda mesh, bar, a: bar(mesh).set_label(f"{a}"),
    lambda mesh, bar, a: bar(mesh).ax.axhline(a),
    lambda mesh, bar, a: a > 1 and bar(mesh).ax.axhline(a),
    lambda mesh, bar, a: a > 1 and bar(mesh),
    lambda mesh, bar, a: (mesh.set_clim(0, 3 * a), bar(mesh)),
    lambda mesh, bar, a: (bar(mesh), mesh.set_clim(0, 3 * a)),
    lambda mesh, bar, a: (mesh.set_cmap("Reds" if a > 1 else "Blues"), bar(mesh)),
]


def with_legend(line=lambda a: {}, legend=lambda a: {}):
    def function(ax, a):
        ax.plot(X, a * X, **{"label": "a line"} | line(a))
        ax.scatter([1], [1], c=[a], vmin=0, vmax=2, label="a point" * (a == 0.7))
        ax.set(xlim=(0, 2), ylim=(0, 2))
        ax.legend(**legend(a))

    return function


LEGENDS = [
    with_legend(line=lambda a: {"color": str(a / 3)}),
    with_legend(line=lambda a: {"marker": "o" if a > 1 else "s"}),
    with_legend(line=lambda a: {"dashes": (a, 2)}),
    with_legend(legend=lambda a: {"loc": "best"}),
    with_legend(legend=lambda a: {"loc": (a / 3, 0.5)}),
    with_legend(legend=lambda a: {"prop": {"weight": "bold" if a > 1 else "normal"}}),
    with_legend(legend=lambda a: {"title": f"{a}"}),
]


def contoured(ax, a):
    ax.clabel(ax.contour(X, X, a * np.outer(X, X), [1, 2]))
    ax.errorbar([1], [1], [a / 4])


def named_bars(ax, a):
    ax.bar(["one", f"a{a}"], [1, a])


def explorer(function, **controls):
    return wl.explore(**(controls or {"a": wl.Slider(1, 0.5, 2)}))(function)


@pytest.mark.parametrize(
    "function",
    [
        fixed_axes,
        restyled,
        twinned,
        named_bars,
        lambda ax, a: ax.plot(X, a * X**3),
        barred,
        *map(rebarred, BARS),
        *LEGENDS,
    ],
)
def test_a_frame_is_the_same_whatever_came_before(function):
    used = explorer(function)
    for a in (1, 2, 0.7, 0.8):
        np.testing.assert_array_equal(used.frame(a=a).image, explorer(function).frame(a=a).image)


def test_a_toggle_does_not_leave_its_styling_behind():
    def function(ax, bare):
        ax.plot(X, X)
        if bare:
            ax.grid(False)
            ax.spines["left"].set_visible(False)

    figure = explorer(function, bare=wl.Toggle())
    first, bare, again = (np.asarray(figure.frame(bare=b).image) for b in (False, True, False))
    assert (first == again).all() and (first != bare).any()


def test_a_frame_survives_encoding():
    image = explorer(fixed_axes).frame().image
    np.testing.assert_array_equal(Image.open(io.BytesIO(png(image))), image)


def test_contour_labels_do_not_pile_up():
    figure = explorer(contoured)
    figure.frame()
    np.testing.assert_array_equal(figure.frame(a=2).image, figure.frame(a=2).image)
    assert len(figure._canvas.figure.axes[0].texts) == 2


def test_fixed_axes_are_drawn_once_and_look_as_matplotlib_would_draw_them():
    figure = explorer(fixed_axes)
    images = [figure.frame(a=a).image for a in (1, 1.5, 2)]
    assert figure._canvas.full_redraws == 1
    with mpl.rc_context(STYLE):
        plain, file = Figure((9, 3.4), dpi=100), io.BytesIO()
        fixed_axes(plain.add_axes(figure._canvas.figure.axes[0].get_position()), 2)
        plain.savefig(file)
    different = (
        np.abs(np.asarray(Image.open(file).convert("RGB"), int) - images[-1]).max(axis=2) > 8
    )
    assert different.mean() < 0.004  # only where data now lie over the axis lines, not under them


def test_a_colour_bar_of_fixed_range_is_drawn_once():
    figure = explorer(barred)
    images = [np.asarray(figure.frame(a=a).image) for a in (1, 2)]
    assert figure._canvas.full_redraws == 1 and (images[0] != images[1]).any()


def test_several_axes_arrive_in_alphabetical_order():
    def function(axes):
        return {
            "kinds": [ax.name for ax in axes],
            "lefts": [ax.get_subplotspec().colspan.start for ax in axes],
        }

    assert wl.explore(axes="BA;CC", polar="B")(function).frame().readout == {
        "kinds": ["rectilinear", "polar", "rectilinear"],
        "lefts": [1, 0, 0],
    }


def parts(widget, kind):
    return [widget] * isinstance(widget, kind) + [
        p for child in getattr(widget, "children", ()) for p in parts(child, kind)
    ]


def test_the_widgets_drive_the_figure_and_reset_brings_it_back():
    seen = []
    controls = {
        "hs": wl.Slider(4, 1, 12, unit="m"),
        "n": wl.Slider(3, 1, 9, step=1),
        "kind": wl.Choice({"one": 1, "two": 2}),
        "on": wl.Toggle(),
        "rng": wl.Seed(),
    }
    widget = explorer(
        lambda ax, **values: seen.append(values) or {"Hs": values["hs"]}, **controls
    ).widget
    (slider,), (new_sea, reset) = (
        parts(widget, ipywidgets.FloatSlider),
        parts(widget, ipywidgets.Button),
    )
    assert slider.description == "Hs (m)"
    slider.value = 5.5
    parts(widget, ipywidgets.Dropdown)[0].label = "two"
    parts(widget, ipywidgets.Checkbox)[0].value = True
    new_sea.click()
    assert (
        seen[-1] == {"hs": 5.5, "n": 3, "kind": 2, "on": True, "rng": 2}
        and type(seen[-1]["n"]) is int
    )
    assert "5.5" in parts(widget, ipywidgets.HTML)[0].value
    reset.click()
    assert seen[-1] == seen[0] and len(seen) == 6


def test_a_slider_can_return_to_its_start_and_a_log_one_stops_at_round_numbers():
    assert (wl.Slider(3.3, 1, 7).step, wl.Slider(3.25, 1, 7).step) == (0.1, 0.01)
    stops = wl.Slider(33, 8, 70, log=True).stops()
    assert stops == [8, 10, 12, 15, 20, 25, 30, 33, 40, 50, 60, 70]


def test_a_log_slider_takes_a_typed_value():
    seen = []
    widget = explorer(lambda ax, a: seen.append(a), a=wl.Slider(30, 2, 500, log=True)).widget
    (slider,), (box,) = (
        parts(widget, kind) for kind in (ipywidgets.SelectionSlider, ipywidgets.BoundedFloatText)
    )
    box.value = 42
    assert slider.value == 40
    slider.value = 100
    box.value = 9999
    assert seen == [30, 42, 100, 500]


def test_a_resting_figure_suits_the_screen_and_moves_on_as_before():
    figure = explorer(fixed_axes)
    (image,), (slider,) = (
        parts(figure.widget, kind) for kind in (ipywidgets.Image, ipywidgets.FloatSlider)
    )

    def shown():
        return Image.open(io.BytesIO(base64.b64decode(bytes(image.value).split(b",")[1])))

    plain = np.asarray(shown(), int)
    other = np.asarray(figure.frame(a=2).image, int)  # which must not be the one that is sharpened
    figure._live._answer({"ratio": 2, "room": 904, "moved": False, "has": 0})
    assert shown().size == (1800, 680)
    sharp, differ = np.asarray(shown().reduce(2), int), plain != other
    assert np.abs(sharp - plain)[differ].mean() < np.abs(sharp - other)[differ].mean() / 2
    slider.value = 1.5
    np.testing.assert_array_equal(shown(), explorer(fixed_axes).frame(a=1.5).image)
    figure._live._answer({"ratio": 1, "room": 350, "moved": False, "has": 0})
    assert shown().size == (450, 320)


def test_a_figure_is_described_in_words():
    def function(ax):
        """A straight line."""
        ax.plot(X, X, label="theory")
        ax.set(xlabel="time (s)", ylabel="η (m)")
        ax.legend()

    words = wl.explore()(function).frame().description
    assert words == "A straight line. A plot of η (m) against time (s), showing theory."


def test_a_mistake_is_traced_to_the_students_line_alone(monkeypatch):
    monkeypatch.setattr("wavelab.figures.explore.get_ipython", lambda: True)
    with pytest.raises(ValueError, match="same first dimension") as caught:
        explorer(lambda ax, a: ax.plot([1, 2], [a]))
    frames = [entry.name for entry in caught.traceback]
    assert frames[-2:] == ["decorate", "<lambda>"]


def test_a_refusal_takes_the_figures_place_until_the_next_move():
    def function(ax, hs):
        ax.plot(X, X)
        ax.plot(X, wl.jonswap(hs=hs, tp=10)(X))

    widget = explorer(function, hs=wl.Slider(4, 0, 12)).widget
    (slider,), (image,), (text,) = (
        parts(widget, kind) for kind in (ipywidgets.FloatSlider, ipywidgets.Image, ipywidgets.HTML)
    )
    before = bytes(image.value)
    slider.value = 0
    assert "hs must be above 0" in text.value and image.layout.display == "none"
    slider.value = 4
    assert (
        "must be" not in text.value
        and image.layout.display is None
        and bytes(image.value) == before
    )


def test_any_other_exception_or_warning_gets_through():
    with pytest.raises(ValueError, match="same first dimension"):
        explorer(lambda ax, a: ax.plot([1, 2], [a])).frame()
    with warnings.catch_warnings(action="error"), pytest.raises(RuntimeWarning):
        explorer(lambda ax, a: np.log(-a * X)).frame()


def test_the_librarys_warnings_show_under_the_figure():
    frame = explorer(lambda ax, a: {"Hs": wl.jonswap_fetch(wind=5, fetch=1e6).hs}).frame()
    assert "Caution: a wind of 5 m/s" in frame.text and "fully developed" in frame.html


def test_mistakes_in_setting_up_are_named():
    for make, message in (
        (lambda: wl.Slider(20, 1, 12), "value must be at least 1 and at most 12"),
        (lambda: wl.explore(hs=4), "hs must be a Slider"),
        (lambda: wl.explore(hs=wl.Toggle())(lambda ax, tp: None), "one argument for each control"),
        (lambda: wl.explore(axes="AB;C"), "rows of letters"),
    ):
        with pytest.raises(ValueError, match=message):
            make()


def test_a_readout_is_rounded_and_escaped():
    assert (
        as_text({"a": 7.773991, "b": -0.0, "c": (123456.7, np.int64(3)), "d": np.True_})
        == "a: 7.774\nb: 0\nc: 123,500, 3\nd: yes"
    )
    assert "<script>" not in as_html({"<script>": "<script>"})


def test_saving_strips_only_our_widget_views():
    def output(metadata):
        return {"data": {saving.WIDGET_VIEW: {}, "image/png": "x"}, "metadata": metadata}

    notebook = {
        "cells": [{"outputs": [output(dict(saving.OURS)), output({})]}],
        "metadata": {"widgets": {}},
    }
    saving.strip_widgets(notebook)
    assert notebook == {
        "cells": [{"outputs": [{"data": {"image/png": "x"}, "metadata": {}}, output({})]}],
        "metadata": {"widgets": {}},
    }
