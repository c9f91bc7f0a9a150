import datetime
import decimal
import pickle
import warnings

import numpy as np
import pandas as pd
import pytest

import rankone

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def yields():
    return pd.DataFrame({"site": ["north", "north", "south"], "crop": ["rye", "oat", "rye"], "yield": [2.5, 5, 1.5]})


def with_row(frame, *row):
    return pd.concat([frame, pd.DataFrame([row], columns=frame.columns)], ignore_index=True)


def test_only_determined_cells_have_values(yields):
    result = rankone.complete(with_row(yields, "east", "flax", 7))
    cells = result.cells.set_index(["site", "crop"])
    assert result.status == "completed" and "Completed" in repr(result) and "rankone-" not in repr(result)
    assert cells.value["south", "oat"] == pytest.approx(3)
    assert (cells.value.isna() == (cells.status != "determined")).all()
    assert cells.observed.sum() == 4
    factors = result.factors.set_index("mode")
    product = factors.factor["scale"] * factors[factors.label.isin(["south", "oat"])].factor.prod()
    assert product == pytest.approx(3)


@pytest.mark.parametrize("labels", [
    pd.Series(["NA", "007", "7", " Zürich", "=1+1", "e\u0301", "é", "a\nb"]),
    pd.Series(["a", "b"], dtype="string"),
    pd.Series(pd.Categorical(["low", "high"], ["unused", "low", "high"], ordered=True)),
    pd.Series([pd.Timestamp("2024-01-31"), pd.Timestamp("2024-01-31 12:30:00.5")]),
    pd.Series(pd.to_datetime(["2024-01-01", "2024-07-01"]).tz_localize("Europe/Berlin")),
    pd.Series([datetime.date(2024, 1, 31), datetime.date(1899, 1, 1)]),
    pd.Series(pd.period_range("2024Q3", periods=2, freq="Q")),
    pd.Series(pd.cut([1, 7], [0, 5, 10])),
    pd.Series([-3, 2**62, 2**62 + 1]),
    pd.Series([1, 2**63 + 1], dtype="uint64"),
    pd.Series([3, 4], dtype="Int8"),
    pd.Series([0.1, 1 / 3, 1e20]),
    pd.Series([0.1, 2], dtype="float32"),
    pd.Series([decimal.Decimal("0.50"), decimal.Decimal("2.25")]),
    pd.Series([False, True]),
    pd.Series(["a", 1]),
], ids=lambda labels: str(labels.dtype))
def test_labels_come_back_with_their_types(labels):
    count = len(labels)
    frame = pd.DataFrame({"a": labels.iloc[[*range(count), 0]], "b": ["x"] * count + ["y"]})
    frame["value"] = [*np.arange(1, count + 1)**2, 5]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", rankone.RankOneWarning)
        cells = rankone.complete(frame, modes=["a", "b"]).cells.query("b == 'y'").reset_index()
    pd.testing.assert_series_equal(cells.a, labels, check_names=False)
    assert cells.value.tolist() == pytest.approx(5 * np.arange(1, count + 1)**2)


@pytest.mark.parametrize("seed", range(3))
def test_arrays_are_filled(seed):
    random = np.random.default_rng(seed)
    vectors = [random.normal(size=size) * (np.exp(1j * random.random(size)) if seed == 2 else 1) for size in (5, 4, 6)]
    truth = np.einsum("i,j,k->ijk", *vectors)
    hidden = random.random(truth.shape) < 0.4
    given = [np.asfortranarray(np.where(hidden, np.nan, truth)),
             np.ma.masked_array(truth + hidden, hidden), truth * ~hidden]
    result = rankone.complete(given[seed], mask=hidden if seed == 2 else None)
    np.testing.assert_allclose(result.filled, truth)
    assert result.predict([(0, 3, 5)]).value[0] == pytest.approx(truth[0, 3, 5])


def test_an_array_keeps_its_empty_rows_open():
    array = np.array([[2, np.nan], [np.nan, 3], [np.nan, np.nan]])
    np.testing.assert_allclose(rankone.complete(array).filled, array)
    assert len(rankone.suggest(array)) == 2


def test_wide_frames_and_indices(yields):
    wide = yields.pivot(index="site", columns="crop", values="yield")
    measures = yields.set_index(["site", "crop"]).rename_axis(columns="measure")
    assert len(rankone.complete(measures, value="yield").cells) == 4
    for data in (wide, yields.set_index(["site", "crop"])["yield"], yields.iloc[::-1], yields.set_index("site")):
        assert rankone.complete(data).cells.set_index(["site", "crop"]).value["south", "oat"] == pytest.approx(3)


def test_an_index_without_a_name_is_no_mode(yields):
    joined = pd.concat([yields, pd.DataFrame([("south", "oat", 30)], columns=yields.columns)])
    assert rankone.complete(joined).status == "infeasible"
    assert rankone.complete(joined, modes=[1, 2], value=3).status == "infeasible"
    matrix = pd.DataFrame([[1, 3, 7], [2, np.nan, 14], [5, 15, 35]])
    assert rankone.complete(matrix).predict({"row": [1], "column": [2]}).value[0] == pytest.approx(14)


def test_a_certificate_multiplies_out(yields):
    result = rankone.complete(with_row(yields, "south", "oat", 30))
    entries = result.certificate.entries
    assert (result.status, result.cells, result.factors) == ("infeasible", None, None)
    assert abs(np.log10((entries.value**entries.power).prod())) == pytest.approx(1)
    assert (entries.groupby("site").power.sum() == 0).all()


def test_a_fit_agrees_with_least_squares():
    random = np.random.default_rng(1)
    frame = pd.DataFrame({"firm": random.integers(6, size=80), "year": random.integers(2020, 2024, size=80),
                          "km": random.uniform(1, 9, 80), "new": random.random(80) < 0.5})
    frame["y"] = random.lognormal(size=80)
    frame["unused"] = [[1]] * 80
    design = np.column_stack([np.log(frame.km), frame.new, pd.get_dummies(frame.firm), pd.get_dummies(frame.year)])
    solution = np.linalg.lstsq(design.astype(float), np.log(frame.y), rcond=None)[0]
    result = rankone.fit(frame, modes=["firm", "year"], value="y", covariates=["log(km)", "new"], base={"year": 2021})
    assert result.coefficients.value.to_dict() == pytest.approx({"log(km)": solution[0], "new": solution[1]})
    assert result.factors.set_index("label").factor[2023] == pytest.approx(np.exp(solution[-1] - solution[-3]))
    predicted = result.predict(frame.iloc[[7, 3]])
    assert predicted.index.tolist() == [7, 3]
    assert predicted.value.tolist() == pytest.approx(np.exp(design[[7, 3]].astype(float) @ solution))
    with pytest.warns(rankone.RankOneWarning, match="never saw"):
        stranger = result.predict(frame.iloc[:1].assign(firm=99))
    assert stranger[["firm", "status"]].values.tolist() == [[99, "free"]] and stranger.value.isna().all()


def test_a_large_fit_has_cells_and_intervals_on_request():
    random = np.random.default_rng(1)
    frame = pd.DataFrame({"a": np.arange(1500) // 3, "b": np.arange(1500) % 3, "x": random.normal(size=1500)})
    frame["y"] = np.exp(frame.x + np.sin(frame.a) + random.normal(0, 1e-4, 1500))
    result = rankone.fit(frame, covariates="x")
    np.testing.assert_allclose(result.cells.value, frame.y, 1e-3)
    assert "lower" not in result.predict(frame)
    assert result.predict(frame[:2], intervals=True).eval("lower < value < upper").all()


def test_groups_keep_their_labels(yields):
    frame = pd.concat([yields.assign(day=pd.Timestamp(2024, 1, day)) for day in (1, 2)])
    frame["yield"] *= frame.day.dt.day
    cells = rankone.complete(frame, modes=["site", "crop"], value="yield", by="day").cells
    assert cells.set_index(["day", "site", "crop"]).value[pd.Timestamp(2024, 1, 2), "south", "oat"] == pytest.approx(6)


def test_a_triangle_is_reserved_as_by_hand(tmp_path):
    paid = pd.DataFrame([[100, 160, 180], [110, 170, None], [120, None, None]], [2021, 2022, 2023], [12, 24, 36])
    by_hand = 170 * 180 / 160 - 170 + 120 * 330 / 210 * 180 / 160 - 120
    keyed = paid.rename_axis(index="ay", columns="dev")[::-1].reset_index()
    for data in (paid.to_numpy(), paid.stack().dropna().reset_index(name="paid"), paid.reset_index(drop=True), keyed,
                 keyed[::-1], paid):
        result = rankone.reserve(data, incremental=False)
        assert result.status == "reserved" and result.totals.reserve[0] == pytest.approx(by_hand)
        assert result.factors.factor.tolist() == pytest.approx([330 / 210, 180 / 160])
        assert result.payments.amount.sum() == pytest.approx(by_hand)
        assert result.cells.ultimate.tolist() == pytest.approx(result.origins.ultimate.tolist())
    assert result.origins.origin.tolist() == [2021, 2022, 2023]
    result.save(tmp_path / "reserves.json")
    pd.testing.assert_frame_equal(rankone.load(tmp_path / "reserves.json").totals, result.totals)


def test_suggested_cells_link_the_table():
    apart = pd.DataFrame({"item": ["tea", "milk"], "year": [2023, 2024], "price": [2, 3]})
    wanted = pd.DataFrame({"item": ["tea"], "year": [2024]})
    pd.testing.assert_frame_equal(rankone.suggest(apart, candidates=wanted), wanted)
    with pytest.warns(rankone.RankOneWarning, match="not enough"):
        assert rankone.suggest(apart, candidates=apart).empty


def test_results_are_saved_loaded_and_pickled(yields, tmp_path):
    result = rankone.complete(yields)
    result.save(tmp_path / "résultat.json.gz")
    for again in (rankone.load(tmp_path / "résultat.json.gz"), pickle.loads(pickle.dumps(result))):
        assert again.predict(pd.DataFrame({"crop": ["oat"], "site": ["south"]})).value[0] == pytest.approx(3)


def test_the_page_is_that_of_the_result(yields, tmp_path):
    yields.replace("south", "<b>south").to_csv(tmp_path / "yields.csv", index=False)
    shown, stale = rankone.complete(tmp_path / "yields.csv"), rankone.complete(tmp_path / "yields.csv")
    assert "&amp;lt;b&amp;gt;south" in shown._repr_html_()
    yields.to_csv(tmp_path / "yields.csv", index=False)
    rankone._engine.stop()
    with pytest.raises(rankone.InputError, match="no longer"):
        stale.report(tmp_path / "page.html")
    with pytest.raises(rankone.InputError, match="also the input"):
        shown.save(tmp_path / "yields.csv")


@pytest.mark.parametrize("row, options, message", [
    (("east", None, 1), {}, 'row 3: the column "crop" has no label'),
    (("east", "rye", np.inf), {}, "row 3: the value is infinite"),
    (("east", "rye", "many"), {}, 'row 3: "many" is not a number'),
    (("east", "rye", 1), {"value": "tons"}, '"tons", and the columns are'),
    (("east", "rye", 1), {"tolerence": 1}, "`tolerance`"),
    (("east", "rye", 1), {"where": {"site": []}}, "without any value"),
    (("east", "rye", 1), {"mask": np.ones(3, bool)}, "goes with an array"),
])
def test_bad_input_names_its_cause(yields, row, options, message):
    with pytest.raises(rankone.InputError, match=message):
        rankone.complete(with_row(yields, *row), **options)


def test_a_warning_comes_once_and_from_the_caller(yields):
    with pytest.warns(rankone.RankOneWarning) as caught:
        assert len(rankone.complete(with_row(yields, "south", "rye", 1.5)).cells) == 4
    assert [warning.filename for warning in caught] == [__file__]


def test_an_array_is_imputed_and_keeps_its_given_cells():
    random = np.random.default_rng(1)
    truth = np.einsum("ir,jr,kr->ijk", *random.uniform(0, 2, (3, 8, 2)))
    given = np.where(random.random(truth.shape) < 0.5, truth + random.normal(0, 0.01, truth.shape), np.nan)
    result = rankone.impute(given)
    assert result.status == "imputed" and result.factors is None
    np.testing.assert_allclose(result.filled, truth, atol=0.1)
    np.testing.assert_allclose(result.filled[~np.isnan(given)], given[~np.isnan(given)])
    assert set(result.cells.status) == {"given", "estimated"}
    assert list(rankone.impute(given, rank=2).factors) == ["mode", "label", "term1", "term2"]
