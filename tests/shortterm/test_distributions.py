import math

import numpy as np
import pytest
from scipy import stats
from scipy.integrate import quad

import wavelab as wl

SEA = wl.jonswap(hs=6, tp=10)
EVERY = {
    **{
        f"rice {e} {p}": wl.rice_maxima(sigma=2, epsilon=e, positive=p)
        for e in (0, 0.05, 0.6, 1)
        for p in (False, True)
    },
    **{f"trough {m}": wl.trough_depths(SEA, model=m, depth=40) for m in wl.TROUGH_MODELS},
    **{f"crest {m}": wl.crest_heights(SEA, model=m, depth=40) for m in wl.CREST_MODELS},
    "largest": wl.largest_of(wl.rayleigh_heights(hs=3), 500),
    "largest trough": wl.largest_of(wl.trough_depths(SEA), 1200.5),
    "climate": wl.northern_north_sea().hs,
}


@pytest.mark.parametrize("name", EVERY)
def test_pdf_cdf_sf_their_inverses_and_the_mean_agree(name):
    d = EVERY[name]
    p = np.array([0.9, 0.5, 0.1, 1e-3, 1e-9, 1e-30])
    x = d.isf(p)
    np.testing.assert_allclose(d.sf(x), p, rtol=1e-8)
    np.testing.assert_allclose(d.cdf(x) + d.sf(x), 1)
    np.testing.assert_allclose(d.ppf(1 - p[:4]), x[:4], rtol=1e-8, atol=1e-12)
    np.testing.assert_allclose(
        d.pdf(x[:4]), (d.sf(x[:4] - 1e-6) - d.sf(x[:4] + 1e-6)) / 2e-6, rtol=1e-5
    )
    mean = quad(d.sf, 0, x[-1], points=x[x > 0][:-1])[0] - quad(d.cdf, -20, 0, points=[-0.5])[0]
    assert d.mean() == pytest.approx(mean, rel=1e-5, abs=1e-9)
    assert d.sf([-math.inf, -1e9, 1e9, math.inf]) == pytest.approx([1, 1, 0, 0], abs=1e-100)
    assert d.pdf([-1e9, 1e9]).tolist() == [0, 0] and type(d.sf(1)) is float
    assert stats.kstest(d.rvs(500, rng=1), d.cdf).pvalue > 0.01


def test_rice_is_exactly_rayleigh_and_normal_at_its_ends():
    x = np.linspace(-6, 12, 55)
    for epsilon, known in ((0, stats.rayleigh(scale=2)), (1, stats.norm(scale=2))):
        rice = wl.rice_maxima(sigma=2, epsilon=epsilon)
        np.testing.assert_allclose(
            [rice.pdf(x), rice.sf(x)], [known.pdf(x), known.sf(x)], rtol=1e-12, atol=1e-200
        )
        assert rice.std() == pytest.approx(known.std())


def test_the_truncated_form_and_the_textbook_level():
    whole, positive = (wl.rice_maxima(sigma=1, epsilon=0.6, positive=p) for p in (False, True))
    assert positive.pdf(1) == pytest.approx(whole.pdf(1) / 0.9)
    assert positive.approximate_highest(100).level == pytest.approx(
        math.sqrt(2 * math.log(160 / 1.8))
    )
    assert positive.approximate_highest(100) == pytest.approx(
        wl.highest_fraction(positive, 100), rel=1e-5
    )


def test_the_most_probable_largest_is_usually_exceeded_and_just_below_the_mode():
    largest = wl.largest_of(wl.rayleigh_heights(hs=1), 1000)
    assert largest.sf(largest.most_probable) == pytest.approx(0.632, abs=1e-3)
    h = np.linspace(1.8, 2, 2001)
    assert h[largest.pdf(h).argmax()] / largest.most_probable == pytest.approx(1.005, abs=1e-3)


def test_arhan_plaisted_follows_its_formula_and_ends():
    k = wl.wavenumber(0.2 * math.pi, depth=25)
    kd = 25 * k
    r = (
        6
        * k
        * (
            math.cosh(kd) * (2 + math.cosh(2 * kd)) / (2 * math.sinh(kd) ** 3)
            - 1 / math.sinh(2 * kd)
        )
    )
    model = wl.trough_depths(SEA, model="arhan_plaisted", depth=25)
    assert model.sf(3) == pytest.approx(math.exp(-8 / r**2 * (math.sqrt(1 - r) - 1) ** 2))
    assert model.isf(1e-300) == pytest.approx(3 / r) and model.sf([3.001 / r, 100]).tolist() == [
        0,
        0,
    ]
    assert wl.trough_depths(SEA, model="arhan_plaisted").sf(4) == pytest.approx(
        wl.trough_depths(SEA, model="toffoli").sf(4)
    )


@pytest.mark.parametrize("model", ["transformed", "ochi_ahn"])
def test_no_skewness_is_rayleigh_and_negative_skewness_is_the_mirror_image(model):
    h = np.linspace(0, 8, 33)
    for skewness in (0, 1e-9):
        np.testing.assert_allclose(
            wl.trough_depths(SEA, model=model, skewness=skewness).sf(h),
            np.exp(-8 * h**2 / 36),
            rtol=1e-6,
        )
    mirrored = wl.trough_depths(SEA, model=model, skewness=-0.3).sf(h)
    np.testing.assert_allclose(mirrored, wl.crest_heights(SEA, model=model, skewness=0.3).sf(h))


def test_the_default_map_is_the_lognormal_with_those_three_moments():
    shape = 0.12
    surface = stats.lognorm(shape)
    skewness = float(surface.stats("s"))

    def z(eta):
        return stats.norm.ppf(surface.cdf(surface.mean() + surface.std() * eta / 1.5))

    assert wl.trough_depths(SEA, skewness=skewness).sf(3) == pytest.approx(
        math.exp((z(0) ** 2 - z(-3) ** 2) / 2)
    )
    assert wl.trough_depths(SEA, skewness=skewness).sf(0.01) == 1


def test_forristall_follows_his_formulas():
    s1 = 2 * math.pi * 6 / (wl.GRAVITY * SEA.t1**2)
    ur = 6 / (wl.wavenumber(2 * math.pi / SEA.t1, depth=25) ** 2 * 25**3)
    printed = {
        "forristall": (0.3536 + 0.2892 * s1 + 0.1060 * ur, 2 - 2.1597 * s1 + 0.0968 * ur**2),
        "forristall_short": (
            0.3536 + 0.2568 * s1 + 0.08 * ur,
            2 - 1.7912 * s1 - 0.5302 * ur + 0.284 * ur**2,
        ),
    }
    for model, (alpha, beta) in printed.items():
        assert wl.crest_heights(SEA, model=model, depth=25).sf(5) == pytest.approx(
            math.exp(-((5 / (6 * alpha)) ** beta))
        )
