"""The site workbench: from years of sea states to a design Hs and a climate."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter

from ..analysis.quality import check_quality
from ..analysis.state_faults import missing_season
from ..core import checks
from ..core.errors import InputError
from ..figures.frames import collected_cautions
from ..figures.plots import log_scale, plot_scatter
from ..longterm.joint import JointModel
from ..longterm.joint_fit import fit_joint_model
from ..longterm.predictive import PredictedExtremes, predict_extremes
from ..longterm.reach import predictive_reach
from ..longterm.risk import storm_probability
from ..longterm.scatter import PERIODS, Scatter
from ..longterm.storms import STORMY
from . import examples, site_checks, site_rose, waiting
from .form import Field, Files, Form, Slot, reading_fields
from .report import Lead, Report, Section, call
from .states import READING, overview, read_states

_USUAL_PERIODS = (1, 10, 50, 100)
_MATTERS = 0.05  # a change in the answer, beyond which the headline gives both values
_LIFE = 25  # years, for putting a return period as a risk


def analyse(report: Report, files: Files, options: Mapping[str, Any]) -> None:
    """Write the report."""
    years = checks.number("the return period", options["years"], above=1, at_most=1e5)
    hours = checks.number("the hours between storms", options["separation"], at_least=1)
    rules = {"threshold": options["threshold"], "separation": 3600 * hours}
    prior = options["shape"], options["shape_std"]
    with report.section("The data", essential=True) as section:
        states = read_states(report, section, "site", files["site"], options, ["direction"])
        overview(section, states)
        section.method = (
            "A spike is over 1.5 times the running median of seven hours, and over 1 m above it. "
            "Rates are counted over the time really observed, leaving out every gap."
        )
    if report.failed:
        return
    storms = None
    with report.section("Design levels", essential=True) as section:
        storms = predict_extremes(states, shape=prior, **rules)
        report.code.append(
            f"storms = {call('wl.predict_extremes', 'states', shape=prior, **rules)}"
        )
        _design(report, section, states, storms, years)
        if not options["repair"]:
            _without_faults(report, section, states, storms, years, rules)
    if set(PERIODS) & set(states):
        with report.section("Scatter diagram") as section:
            scatter = _scatter(report, section, states)
        if not report.failed:
            with report.section("Joint model and contour") as section:
                _joint(report, section, states, scatter, storms, years, options["contour"])
    else:
        report.sections[0].notes.append("There are no periods, so no scatter diagram or contour.")
    if "direction" in states:
        with report.section("Wave rose", aside=True) as section:
            site_rose.rose(section, states)
    if options["work_hs"] is not None or options["work_limits"]:
        with report.section("Weather windows") as section:
            waiting.of_site(report, section, states, files["site"], options)
    site_checks.analyse(report, states, years, rules, prior, options["min_coverage"])


def _design(
    report: Report, section: Section, states: pd.DataFrame, storms: PredictedExtremes, years: float
) -> None:
    reach, shortest = predictive_reach(storms.years) * storms.years, 1 / storms.per_year
    periods = sorted({years, *(float(n) for n in _USUAL_PERIODS if shortest < n <= reach)})
    low, high = storms.interval(periods)
    table = pd.DataFrame(
        {"Hs (m)": storms.return_level(periods), "95 % from": low, "95 % to": high},
        pd.Index([f"{n:g}" for n in periods], name="return period (years)"),
    )
    section.tables["design_levels"] = table.round(2)
    report.code.append(f"print(storms.return_level({periods}), storms.interval({periods}))")
    report.lead = Lead("design_levels", "storms")

    level, low, high = table.loc[f"{years:g}"]
    sound = years <= reach and storms.share <= STORMY and not missing_season(states["hs"])
    risk = storm_probability(return_period=years, years=_LIFE)
    report.answer = [
        f"The {years:g}-year Hs is {level:.3g} m."
        if sound
        else f"There is no sound {years:g}-year Hs here. The fit suggests {level:.2g} m.",
        f"That level has a {100 * risk:.2g} % chance of being passed in {_LIFE} years, and already "
        "allows for the shortness of the record."
        if sound
        else "Do not design on it: see the cautions.",
        f"The site's true value lies between {low:.3g} and {high:.3g} m, with 95 % probability if "
        "these years are typical.",
        f"It rests on {len(storms.peaks)} storms above {storms.threshold:.3g} m in "
        f"{storms.years:.1f} observed years, of which the largest was {storms.peaks.max():.2f} m, "
        f"on {storms.peaks.idxmax():%Y-%m-%d}.",
    ]
    section.data["storm_peaks"] = storms.peaks.to_frame("Hs (m)")
    section.parameters["Predicted storms"] = {
        "threshold (m)": storms.threshold,
        "storms a year": storms.per_year,
        "mean scale (m)": storms.parameters["scale"],
        "mean shape": storms.parameters["shape"],
        "its deviation": storms.parameters["shape_std"],
    }
    section.method = (
        "Storm peaks above the threshold are taken as independent and generalised Pareto, in a "
        "climate that does not change. Every curve is weighed by its likelihood and a prior: "
        "normal in the shape, flat in ln(scale). The N-year Hs is that which storms a year × the "
        "weighted mean chance of exceedance makes 1/N. It is the peak Hs of a storm at the series' "
        "own time step, and it is cautious where depth or fetch really limits the waves."
    )
    section.figure("storms", lambda axes: _plot_storms(axes, states["hs"], storms, max(periods)), 2)


def _plot_storms(axes: Any, hs: pd.Series, storms: PredictedExtremes, longest: float) -> None:
    periods = np.geomspace(1.01 / storms.per_year, max(longest, storms.observed()[0].max()), 40)
    with collected_cautions():  # the table has given them
        level, (low, high) = storms.return_level(periods), storms.interval(periods)
    top = 1.05 * max(high.max(), hs.max())
    axes[0].plot(hs.resample("D").max(), lw=0.4, label="highest of each day")
    axes[0].plot(storms.peaks, ".", label="storm peaks")
    dates = AutoDateLocator(minticks=3, maxticks=7)
    axes[0].xaxis.set(major_locator=dates, major_formatter=ConciseDateFormatter(dates))
    axes[0].set(ylabel="Hs (m)", ylim=(0, top))
    axes[0].legend(ncols=2)
    axes[1].fill_between(periods, low, high, color="k", alpha=0.15, lw=0, label="95 % range")
    axes[1].plot(periods, level, "k", label="predicted")
    axes[1].plot(*storms.observed(), ".C1")
    log_scale(axes[1], "x")
    axes[1].set(xlabel="return period (years)", ylabel="Hs (m)", ylim=(0, top))
    axes[1].legend(loc="lower right")


def _without_faults(
    report: Report,
    section: Section,
    states: pd.DataFrame,
    storms: PredictedExtremes,
    years: float,
    rules: Mapping[str, Any],
) -> None:
    """Say what the answer would be without the faulty rows, if any of them is a storm peak."""
    quality = check_quality(states)
    if quality.flags.loc[storms.peaks.index].any(axis=None):
        with collected_cautions(), suppress(InputError):
            repaired = predict_extremes(quality.repaired(), shape=storms.prior, **rules)
            level = repaired.return_level(years)
            section.cautions.append(
                f"without the suspect rows the {years:g}-year Hs is {level:.3g} m; set repair= to "
                "leave them out"
            )
            if abs(level / storms.return_level(years) - 1) > _MATTERS:
                report.answer[0] = (
                    f"The {years:g}-year Hs is in doubt: {storms.return_level(years):.3g} m with "
                    f"the suspect rows, and {level:.3g} m without them."
                )


def _scatter(report: Report, section: Section, states: pd.DataFrame) -> Scatter:
    step = 0.5 if states["hs"].max() > 5 else 0.25
    scatter = Scatter.from_sea_states(states, hs_step=step)
    report.code.append(f"scatter = {call('wl.Scatter.from_sea_states', 'states', hs_step=step)}")
    section.data["scatter_counts"] = scatter.to_frame()

    def plot(ax: Any) -> None:
        ax.figure.colorbar(plot_scatter(ax, scatter), label="share of the time", format="{x:.2g}")

    section.figure("scatter", plot)
    return scatter


def joint_parameters(model: JointModel) -> dict[str, float]:
    """Return the numbers of a joint model, by the names in its documentation."""
    names = ("log_mean", "log_variance", "switch", "scale", "shape")
    return (
        {name: getattr(model, name) for name in names}
        | dict(zip(("a₁", "a₂", "a₃"), model.period_mean, strict=True))
        | dict(zip(("b₁", "b₂", "b₃", "b₄"), model.period_variance, strict=True))
    )


JOINT_METHOD = (
    "Haver's form, for three-hour sea states: Hs is lognormal up to the switch and Weibull above. "
    "Given Hs = h, ln(period) is normal, with mean a₁ + a₂ ln(h + a₃) and variance "
    "b₁ + b₂ exp(−b₃ h^b₄)."
)


def _joint(
    report: Report,
    section: Section,
    states: pd.DataFrame,
    scatter: Scatter,
    storms: PredictedExtremes | None,
    years: float,
    method: str,
) -> None:
    model = fit_joint_model(states, tail=storms)
    report.code += [
        f"model = wl.fit_joint_model(states{', tail=storms' * bool(storms)})",
        f"contour = model.contour({years!r}, method={method.lower()!r})",
    ]
    yearly, contour = (model.contour(n, method=method.lower()) for n in (1, years))
    name = model.period_name.capitalize()
    section.data["contour"] = pd.DataFrame({"Hs (m)": contour.hs, f"{name} (s)": contour.periods})
    level = model.return_level(years)
    period = model.period_quantile(level)
    section.values(
        "joint_model",
        {f"{years:g}-year Hs (m)": round(level, 1), f"its {name} (s)": round(period, 1)},
    )
    report.answer += [f"The median {name} at the {years:g}-year Hs is {period:.3g} s."] * bool(
        storms
    )
    section.notes.append(
        f"The {years:g}-year {method} contour reaches {contour.hs[0]:.3g} m. Where it runs far "
        "from the measured cells, its periods come from the formula alone."
    )
    section.parameters["Joint model"] = joint_parameters(model)
    section.method = JOINT_METHOD + bool(storms) * (
        " Above the storm threshold the predicted storms take over, so from one year up the "
        "model's N-year Hs is the design level."
    )

    def plot(ax: Any) -> None:
        plot_scatter(ax, scatter)
        ax.plot(yearly.periods, yearly.hs, "k:", label="1 year")
        ax.plot(contour.periods, contour.hs, "k", label=f"{years:g} years")
        ax.use_sticky_edges = False
        ax.set(xlim=(0, None), ylim=(0, None))
        ax.legend()

    section.figure("contour", plot)


FORM = Form(
    "site",
    "Design waves",
    [Slot("site", "Sea states", examples.site, multiple=True)],
    [
        Field("years", float, "return period (years)", default=50.0),
        Field("threshold", float, "storm threshold (m)", hint="top 1 % of time"),
        Field("separation", float, "between storms (h)", default=48.0),
        Field("shape", float, "prior shape", default=0.0),
        Field("shape_std", float, "its deviation", default=0.1),
        Field("contour", ["IFORM", "ISORM"], "contour"),
        Field("min_coverage", float, "least year coverage", default=0.7),
        Field("repair", bool, "repair faults"),
        *waiting.SITE_FIELDS,
        *reading_fields(*READING),
    ],
    analyse,
    "Weather windows",
)
