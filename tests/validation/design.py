"""Design values from the storms of real sites."""

from functools import cache

import numpy as np
import pandas as pd

import wavelab as wl
from tests.support import data
from tests.validation.check import Check

SPECIFIED = "a separate implementation"
GAP, FEW = "borders", "few cyclones or none"
FILES = {
    "44007 to 2005": ("sea-states/A.txt", {}),
    "44007": (["sea-states/A.txt", "sea-states/Ar.txt"], {}),
    "Coffs Harbour": ("sites/coffs_harbour.csv.zip", {}),
    "Crowdy Head": ("sites/crowdy_head.csv.zip", {}),
    "ShoreShop": ("sites/shoreshop_daily.csv", {"hs": "Transect5"}),
    "42040": ("sites/ndbc_42040.zip", {}),
    "Vietnam": ("sites/era5_vietnam.csv", {"keep": ["direction"]}),
}
CYCLONE_SITES = ("42040", "Vietnam")
OTHER_SITES = ("44007", "Coffs Harbour", "Crowdy Head", "ShoreShop")


@cache
def site(name):
    files, options = FILES[name]
    paths = [data(file) for file in files] if isinstance(files, list) else data(files)
    return wl.read_sea_states(paths, **options)


@cache
def backtest(name, cyclones):
    return wl.backtest(site(name), cyclones=cyclones)


def scored(names, cyclones, method="predictive"):
    """Return the four ratios and the score at 100 years, averaged over the sites."""
    tables = pd.concat([backtest(name, cyclones).loc[method] for name in names])
    mean = tables.groupby("years").mean()
    return [*mean["ratio"], mean["score"][100]]


def levels(name, threshold, cyclones):
    storms = wl.predict_extremes(site(name), threshold=threshold, cyclones=cyclones)
    return storms.return_level([10, 50, 100])


def evidence(name, threshold):
    return np.log(wl.predict_extremes(site(name), threshold=threshold).bayes_factor)


def waves(name, cyclones):
    storms = wl.predict_extremes(site(name), cyclones=cyclones)
    return [*storms.wave_height([10, 100]), *storms.crest_height([10, 100])]


def response(name, cyclones):
    def resonance(omega):
        r = 8 * omega / (2 * np.pi)
        return 1 / (1 - r**2 + 0.2j * r)

    result = wl.predict_response(site(name), resonance, cyclones=cyclones)
    return [result.threshold, len(result.peaks), *result.return_level([10, 100])]


def part(name, **where):
    storms = wl.predict_extremes(site(name), cyclones=False, **where)
    return [storms.years, storms.threshold, len(storms.peaks), *storms.return_level([10, 100])]


THRESHOLDS = {"42040": 3.2, "Vietnam": 4.0, "44007 to 2005": 3.5}
LEVELS = {
    ("42040", True): "11.85 17.96 20.76",
    # The shape is 0.23 ± 0.05 here, far out in its prior. A grid that ends near 0.3 gives 8.30,
    # 12.03 and 14.19. These figures are from a wide one, which test_cyclones.py repeats.
    ("42040", False): "8.32 12.10 14.30",
    ("Vietnam", True): "8.73 13.53 15.94",
    ("Vietnam", False): "7.21 8.75 9.46",
    ("44007 to 2005", True): "9.05 12.34 14.09",
    ("44007 to 2005", False): "7.60 8.69 9.18",
}
CHECKS = [
    *(
        Check(
            f"{name}, over {THRESHOLDS[name]} m, cyclones={cyclones}: Hs of 10, 50, 100 years",
            SPECIFIED,
            right,
            lambda name=name, cyclones=cyclones: levels(name, THRESHOLDS[name], cyclones),
            rtol=0.005,
            caution=f"({GAP}|{FEW}|second population)",
        )
        for (name, cyclones), right in LEVELS.items()
    ),
    Check(
        "The same three sites: logarithm of the Bayes factor for cyclones",
        SPECIFIED,
        "9.35 0.43 -2.71",
        lambda: [evidence(*item) for item in THRESHOLDS.items()],
        atol=0.1,
        caution=f"({GAP}|second population)",
    ),
    Check(
        "44007 to 2005, no cyclones: wave height and crest of 10 and 100 years",
        SPECIFIED,
        "13.51 16.44 8.14 9.93",
        lambda: waves("44007 to 2005", False),
        rtol=0.02,
        caution=GAP,
    ),
    Check(
        "42040, cyclones: wave height and crest of 10 and 100 years",
        SPECIFIED,
        "20.62 35.67 12.56 21.73",
        lambda: waves("42040", True),
        rtol=0.02,
        caution=GAP,
    ),
    Check(
        "44007 to 2005, no cyclones, 8 s resonance: threshold, storms, 10 and 100 years",
        SPECIFIED,
        "9.879 84 19.07 22.07",
        lambda: response("44007 to 2005", False),
        rtol=0.005,
        caution=GAP,
    ),
    Check(
        "Vietnam, cyclones, 8 s resonance: threshold, storms, 10 and 100 years",
        SPECIFIED,
        "11.604 36 26.33 47.56",
        lambda: response("Vietnam", True),
        rtol=0.005,
        caution=FEW,
    ),
    Check(
        "44007 to 2005, June–August: seasons, threshold, storms, Hs of 10 and 100 years",
        SPECIFIED,
        "9.59 1.306 69 3.48 5.05",
        lambda: part("44007 to 2005", months=[6, 7, 8]),
        rtol=0.01,
        caution="second population",
    ),
    Check(
        "The same, December–February: Hs of 10 and 100 years",
        SPECIFIED,
        "7.09 8.91",
        lambda: part("44007 to 2005", months=[12, 1, 2])[3:],
        rtol=0.01,
        caution=GAP,
    ),
    Check(
        "Vietnam, from 45° to 75°: threshold, storms, Hs of 10 and 100 years",
        SPECIFIED,
        "3.02 62 6.26 8.42",
        lambda: part("Vietnam", sector=(45, 75))[1:],
        rtol=0.01,
    ),
    Check(
        "Backtest with cyclones=True at the two cyclone sites: four ratios",
        SPECIFIED,
        "0.5 0.8 0.3 0.0",
        lambda: scored(CYCLONE_SITES, True)[:4],
        caution="can show little",
    ),
    Check(
        "Backtest with cyclones=False at the four other sites: four ratios",
        SPECIFIED,
        "1.2 1.3 1.6 2.3",
        lambda: scored(OTHER_SITES, False)[:4],
        atol=0.05,
        rtol=0.02,
        caution="can show little",
    ),
]
