"""The forms in which Python's users bring their data, and what they expect of a model."""
import inspect
import os
import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import rankone

pytestmark = pytest.mark.filterwarnings("error::rankone.RankOneWarning")
TRUTH = np.einsum("i,j,k->ijk", [1., 2, 5], [1., 3, 4, 7], [2., 9])
HIDDEN = np.arange(24).reshape(TRUTH.shape) % 5 == 1
GIVEN = np.where(HIDDEN, np.nan, TRUTH)


@pytest.mark.parametrize("data, options", [
    (GIVEN, {"by": "mode3"}),
    (GIVEN, {"by": "mode1"}),
    (TRUTH * ~HIDDEN, {"observed": 1.0 * ~HIDDEN}),
    (np.where(HIDDEN, -999.9, TRUTH).astype("float32"), {"missing": -999.9}),
    (np.where(HIDDEN, None, TRUTH).tolist(), {}),
    ((np.argwhere(~HIDDEN), TRUTH[~HIDDEN], TRUTH.shape), {}),
    ((np.argwhere(TRUTH), np.ma.masked_array(TRUTH + HIDDEN, HIDDEN).ravel(), TRUTH.shape), {}),
    (list(np.ma.masked_array(TRUTH + HIDDEN, HIDDEN)), {}),
    ((np.nonzero(~HIDDEN), TRUTH[~HIDDEN], TRUTH.shape), {}),
])
def test_every_form_of_a_tensor_is_filled(data, options):
    np.testing.assert_allclose(rankone.complete(data, **options).filled, TRUTH)


def test_single_precision_has_its_own_tolerance():
    np.testing.assert_allclose(rankone.complete((GIVEN / 7).astype("float32")).filled, TRUTH / 7, 1e-5)


def test_the_vectors_multiply_out():
    result = rankone.complete(GIVEN * (1 + 2j))
    np.testing.assert_allclose(result.scale * np.einsum("i,j,k->ijk", *result.vectors), TRUTH * (1 + 2j))
    result = rankone.impute(GIVEN, rank=2)
    np.testing.assert_allclose(result.scale * np.einsum("ir,jr,kr->ijk", *result.vectors), TRUTH)
    sites, crops = rankone.complete(pd.DataFrame({"site": [*"nns"], "crop": [*"ror"], "y": [2, 6, 5]})).vectors
    assert sites["s"] * crops["o"] == pytest.approx(15)


def test_a_mask_that_looks_inverted_is_questioned():
    for data in (TRUTH * ~HIDDEN, GIVEN):
        with pytest.raises(rankone.InputError, match="you may mean `observed`"):
            rankone.complete(data, mask=~HIDDEN)
    with pytest.warns(rankone.RankOneWarning, match="you may mean `mask`"):
        rankone.complete(np.where(HIDDEN, -1, TRUTH), observed=HIDDEN)


def test_a_sparse_matrix_keeps_a_stored_zero():
    sparse = pytest.importorskip("scipy.sparse")
    matrix = sparse.coo_matrix(([2, 6, 5, 0], ([0, 0, 1, 2], [0, 1, 0, 0]))).tocsr()
    np.testing.assert_allclose(rankone.complete(matrix).filled, [[2, 6], [5, 15], [0, 0]])
    np.testing.assert_allclose(rankone.complete(matrix).fitted.toarray(), matrix.toarray())


def test_a_data_array_keeps_its_labels():
    xarray = pytest.importorskip("xarray")
    coords = {"depth": [30, 10, 20], "day": pd.date_range("2025-01-01", periods=4), "kind": ["b", "a"]}
    mask = xarray.DataArray(HIDDEN, coords, list(coords)).sortby("depth").T
    result = rankone.complete(xarray.DataArray(TRUTH + HIDDEN, coords, list(coords)), mask=mask)
    xarray.testing.assert_allclose(result.filled, xarray.DataArray(TRUTH, coords, list(coords)))
    np.testing.assert_allclose(result.scale * np.einsum("i,j,k->ijk", *result.vectors), TRUTH)


@pytest.mark.parametrize("library, make", [("pyarrow", "table"), ("polars", "DataFrame")])
def test_other_frames_are_taken(library, make):
    frame = getattr(pytest.importorskip(library), make)({"site": [*"nns"], "year": [1, 2, 1], "y": [2., 6, 5]})
    assert rankone.complete(frame).predict([("s", 2)]).value[0] == pytest.approx(15)


def test_arguments_are_honoured_or_refused():
    result = rankone.complete(np.array([[0, 0, 2], [0, 1, 6], [1, 0, 5]]), layout="long")
    assert result.predict(zip([1, 0], [1, 1])).value.tolist() == pytest.approx([15, 6])
    with pytest.raises(rankone.InputError, match="one label"):
        rankone.fit(GIVEN, base={"mode1": [0, 1]})
    spoilt, weights = np.where(HIDDEN, 99, TRUTH), np.ma.masked_array(np.ones(TRUTH.shape), HIDDEN)
    with pytest.raises(rankone.InputError, match=r"cell \[0, 0, 1\]: the weight.*dropna=True"):
        rankone.fit(spoilt, weight=weights)
    np.testing.assert_allclose(rankone.fit(spoilt, weight=weights, dropna=True).filled, TRUTH)


@pytest.fixture
def claims():
    random = np.random.default_rng(1)
    frame = pd.DataFrame({"zone": random.choice([*"abcd"], 90), "kind": random.choice(["van", "car", "bus"], 90),
                          "x": random.uniform(1, 3, 90), "years": random.uniform(1, 4, 90)},
                         index=[f"p{number}" for number in random.permutation(90)])
    return frame.assign(n=random.poisson(3 * frame.years * frame.x))


def poisson(frame):
    """Coefficients, their covariance and the means, by iteratively reweighted least squares."""
    design = np.column_stack([frame.kind == "car", frame.kind == "van", np.log(frame.x), pd.get_dummies(frame.zone)])
    design, means = design.astype(float), frame.n.to_numpy() + 0.5
    for _ in range(30):
        covariance = np.linalg.inv(design.T @ (means[:, None] * design))
        slopes = covariance @ design.T @ (means * np.log(means / frame.years) + frame.n - means)
        means = frame.years.to_numpy() * np.exp(design @ slopes)
    return slopes[:3], covariance[:3, :3], means


@pytest.mark.parametrize("by_formula", [False, True])
def test_a_model_agrees_with_a_regression(claims, by_formula):
    claims.iloc[4, claims.columns.get_loc("x")] = np.nan
    options = dict(loss="poisson", exposure="years", dispersion=1)
    if by_formula:
        pytest.importorskip("patsy")
        arguments = ("n ~ kind + log(x) | zone", claims)
    else:
        arguments = (claims,)
        options.update(value="n", modes="zone", covariates=["kind", "log(x)"], base={"kind": "bus"})
    with pytest.raises(rankone.InputError, match=f"row {claims.index[4]}: the covariate"):
        rankone.fit(*arguments, **options)
    result = pickle.loads(pickle.dumps(rankone.fit(*arguments, **options, dropna=True)))
    whole = claims.dropna()
    slopes, covariance, means = poisson(whole)
    names = sorted(result.vcov.index)
    np.testing.assert_allclose(result.coefficients.value[names], slopes, 1e-7)
    np.testing.assert_allclose(result.vcov.loc[names, names], covariance, 1e-5)
    pd.testing.assert_series_equal(result.fitted, pd.Series(means, whole.index, name="fitted").reindex(claims.index))
    np.testing.assert_allclose(result.augment()[".resid"].dropna(), whole.n - means, atol=1e-6)
    np.testing.assert_allclose(result.predict(whole[:2]).value * whole.years[:2], means[:2])
    table = result.tidy(level=0.9)
    np.testing.assert_allclose((table.upper - table.value) / table.standardError, 1.644853627)
    cell = result.predict(whole[:1], level=0.5).iloc[0]
    assert np.log(cell.upper / cell.value) * cell.value / cell.standardError == pytest.approx(0.67448975)
    assert result.glance().degreesOfFreedom[0] == len(whole) - 7 and table.pValue.between(0, 1).all()


def test_a_formula_takes_untidy_frames_and_refuses_what_it_would_misread(claims):
    pytest.importorskip("patsy")
    tidy = rankone.fit("n ~ kind + I(x > 2) + center(years)", claims[1:], loss="poisson")
    untidy = claims.assign(kind=pd.Categorical(claims.kind, ["none", "bus", "car", "van"]),
                           x=claims.x.astype("Float64").mask(claims.index == claims.index[0]))
    untidy = untidy.set_index("years", append=True)
    result = rankone.fit(formula="n ~ kind + I(x > 2) + center(years)", data=untidy, loss="poisson", dropna=True)
    np.testing.assert_allclose(result.coefficients.value, tidy.coefficients.value)
    np.testing.assert_allclose(result.predict(untidy[1:]).value, tidy.fitted)
    assert rankone.fit("n ~ x | C(zone)", claims).predict({"zone": ["a"], "x": [-1e-7]}).status[0] == "determined"
    for formula in ("n ~ I(n^2) | zone", "n ~ 0 + kind", "n ~ x - 1 | zone"):
        with pytest.raises(rankone.InputError):
            rankone.fit(formula, claims)


def test_groups_have_fitted_values_and_a_plot(claims):
    with pytest.warns(rankone.RankOneWarning, match=r"row p\d+ gives the cell of row p\d+ again"):
        result = rankone.fit(claims, value="n", modes="zone", by="kind", loss="poisson")
    np.testing.assert_allclose(result.fitted, claims.groupby(["kind", "zone"]).n.transform("mean"))
    axes = pytest.importorskip("matplotlib.figure").Figure().subplots()
    assert sorted(result.plot(axes).lines[0].get_ydata()) == sorted(claims.n)


def test_every_option_is_in_the_signature_and_the_help():
    listed = Path(os.environ.get("RANKONE_OPTIONS", Path(__file__).parents[2] / "api" / "options.txt"))
    for command, option, *_ in map(str.split, listed.read_text().splitlines()):
        keyword = option[2:].replace("-", "_").replace("drop_incomplete", "dropna")
        if hasattr(rankone, command) and keyword not in ("", "help", "version", "json", "output"):
            function = getattr(rankone, command)
            assert keyword in inspect.signature(function).parameters and f"  {keyword}: " in function.__doc__
