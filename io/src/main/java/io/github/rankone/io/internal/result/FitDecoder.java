package io.github.rankone.io.internal.result;

import io.github.rankone.Estimate;
import io.github.rankone.Holdout;
import io.github.rankone.Loss;
import io.github.rankone.internal.covariate.Slopes;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.inference.Coefficients;
import io.github.rankone.internal.inference.Definitions;
import io.github.rankone.internal.inference.ErrorModel;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.internal.inference.GoodnessOfFit;
import io.github.rankone.internal.inference.IntervalSettings;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.total.MissingTotals;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the members of a result that belong to a fit. */
record FitDecoder(JsonInput json, ResultDecoder parts) {
    FitFigures read(List<String> covariates) {
        JsonInput fit = json.get("fit");
        if (!fit.get("converged").flag() || fit.get("loss").constant(Loss.class) == Loss.AUTO) {
            throw fit.wrong("one that has converged under a named loss, since the status is fitted");
        }
        Factors factors = parts.factors();
        Determinacy determinacy = parts.determinacy();
        ErrorModel errors = new ErrorModel(
                fit.has("errors") ? fit.get("errors").constant(ErrorModel.Kind.class) : ErrorModel.Kind.MODEL,
                Arrays.stream(fit.get("clusters").allBelow(Integer.MAX_VALUE))
                        .asLongStream()
                        .toArray(),
                fit.get("nestedModes").allBelow(determinacy.columns().order() + 1),
                count(fit, "singletons"),
                count(fit, "labelsWithoutError"),
                IntStream.range(0, covariates.size())
                        .filter(j ->
                                fit.get("oneWayErrors").map(JsonInput::text).contains(covariates.get(j)))
                        .toArray());
        long degrees = Math.max(0, fit.get("degreesOfFreedom").whole().longValue());
        GoodnessOfFit goodness = new GoodnessOfFit(
                fit.get("deviance").numberOrNaN(),
                degrees,
                fit.get("dispersion").numberOrNaN(),
                degrees,
                IntervalSettings.USUAL);
        if (!fit.get("coefficients").map(one -> one.get("name").text()).equals(covariates)) {
            throw fit.get("coefficients").wrong("one for each covariate");
        }
        Slopes slopes = StatusCodec.slopes(
                json.get("slopes"), covariates.size(), determinacy.columns().count());
        FitModel model = new FitModel(
                Family.of(fit.get("loss").constant(Loss.class), fit.get("power").numberOrNaN()),
                factors,
                slopes,
                determinacy,
                StatusCodec.limits(
                        json.get("statuses"),
                        determinacy,
                        slopes.space().dependences().size()),
                parts.uniqueness(),
                goodness.clustered(errors.leastClusters())
                        .with(new IntervalSettings(
                                fit.has("level") ? fit.get("level").number() : IntervalSettings.USUAL.level(),
                                fit.get("fixedDispersion").numberOrNaN())));
        return new FitFigures(
                model,
                json.has("covariance")
                        ? StatusCodec.covariance(json, determinacy.columns().count(), slopes.size())
                        : null,
                fit.get("typicalMiss").numberOrNaN(),
                fit.get("wrongSigns").count(),
                fit.has("globalOptimum") ? fit.get("globalOptimum").flag() : null,
                fit.get("separated").map(parts::entry),
                fit.get("largestResiduals").map(parts::suspect),
                json.has("suspects") ? json.get("suspects").map(parts::suspect) : null,
                fit.has("holdout") ? holdout(fit.get("holdout")) : null,
                fit.has("missingTotal")
                        ? new FitFigures.Totals(
                                estimate(fit.get("missingTotal")),
                                fit.get("missingTotalByLabel").map(mode -> mode.map(FitDecoder::estimate)),
                                fit.has("missingTotalIsExpected")
                                        && fit.get("missingTotalIsExpected").flag(),
                                fit.has("missingTotalWithheld")
                                        ? fit.get("missingTotalWithheld").constant(MissingTotals.Obstacle.class)
                                        : null)
                        : null,
                new Coefficients(
                        fit.get("coefficients").map(one -> estimate(one).orElse(FitFigures.NO_ESTIMATE)),
                        covariance(fit.get("coefficientCovariance"), covariates.size()),
                        errors),
                fit.has("base")
                        ? parts.index(fit.get("base")).stream()
                                .mapToInt(index -> index)
                                .toArray()
                        : null,
                fit.has("misfitByLabel") ? misfit(fit.get("misfitByLabel"), determinacy.columns()) : null,
                definitions(fit),
                null);
    }

    private static double @Nullable [][] covariance(JsonInput json, int size) {
        double[][] rows = json.map(row -> row.map(JsonInput::numberOrNaN).stream()
                        .mapToDouble(number -> number)
                        .toArray())
                .toArray(double[][]::new);
        if (json.exists() && (rows.length != size || Arrays.stream(rows).anyMatch(row -> row.length != size))) {
            throw json.wrong("a row and a column for each covariate");
        }
        return json.exists() ? rows : null;
    }

    private static int count(JsonInput fit, String key) {
        return fit.has(key) ? fit.get(key).count() : 0;
    }

    private static Definitions definitions(JsonInput fit) {
        return !fit.has("revision")
                ? Definitions.FIRST
                : Arrays.stream(Definitions.values())
                        .filter(known -> known.revision() == fit.get("revision").count())
                        .findFirst()
                        .orElseThrow(() -> fit.get("revision")
                                .wrong("at most " + Definitions.CURRENT.revision()
                                        + ", or the file needs a later rankone"));
    }

    private static double[] misfit(JsonInput json, Columns columns) {
        List<List<Double>> lists = json.map(mode -> mode.map(JsonInput::numberOrNaN));
        if (!Arrays.equals(lists.stream().mapToInt(List::size).toArray(), columns.shape())) {
            throw json.wrong("one number for each label");
        }
        double[] byColumn = new double[columns.count()];
        Arrays.fill(byColumn, Double.NaN);
        for (int mode : columns.vectors()) {
            for (int column = columns.offset(mode); column < columns.offset(mode) + columns.length(mode); column++) {
                byColumn[column] = lists.get(mode).get(columns.index(mode, column));
            }
        }
        return byColumn;
    }

    private static Holdout holdout(JsonInput json) {
        return new Holdout(
                json.get("entries").count(),
                json.get("predicted").count(),
                json.get("relativeError").numberOrNaN(),
                json.get("rootMeanSquareError").numberOrNaN());
    }

    private static Optional<Estimate> estimate(JsonInput json) {
        return json.get("value").exists()
                ? Optional.of(new Estimate(
                        json.get("value").number(),
                        json.get("standardError").numberOrNaN(),
                        json.get("lower").numberOrNaN(),
                        json.get("upper").numberOrNaN()))
                : Optional.empty();
    }
}
