package io.github.rankone.io.internal.result;

import io.github.rankone.Estimate;
import io.github.rankone.Holdout;
import io.github.rankone.Loss;
import io.github.rankone.internal.inference.Definitions;
import io.github.rankone.internal.inference.ErrorModel;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.internal.inference.IntervalSettings;
import io.github.rankone.internal.model.Names;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Writes the members of a result that belong to a fit. */
record FitEncoder(FitFigures saved, TableResult result, ResultEncoder parts, JsonWriter json) {
    void write() throws IOException {
        FitModel model = saved.model();
        parts.factors(model.factors());
        parts.uniqueness(model.uniqueness());
        json.key("fit").object(() -> figures());
        if (saved.suspects() != null) {
            parts.suspects("suspects", saved.suspects());
        }
        json.key("statuses").object(() -> StatusCodec.write(model.determinacy(), model.limits(), json));
        if (model.slopes().size() > 0) {
            json.key("slopes").object(() -> StatusCodec.write(model.slopes(), json));
        }
        if (saved.covariance() != null) {
            json.key("covariance").text(StatusCodec.encode(saved.covariance()));
            int[] replicates = saved.covariance().replicates();
            if (replicates != null) {
                json.key("replicates").wholes(replicates);
            }
        }
    }

    static void loss(Loss loss, boolean converged, JsonWriter json) throws IOException {
        json.key("loss").text(Names.of(loss));
        json.key("converged").flag(converged);
    }

    private void figures() throws IOException {
        FitModel model = saved.model();
        loss(model.loss(), true, json);
        if (saved.definitions() != Definitions.FIRST) {
            json.key("revision").whole(saved.definitions().revision());
        }
        terms(model);
        json.key("deviance").number(model.goodness().deviance());
        json.key("degreesOfFreedom").whole(model.goodness().degreesOfFreedom());
        json.key("dispersion").number(model.goodness().dispersion());
        json.key("typicalMiss").number(saved.typicalMiss());
        json.key("wrongSigns").whole(saved.wrongSigns());
        if (saved.globalOptimum() != null) {
            json.key("globalOptimum").flag(saved.globalOptimum());
        }
        FitFigures.Totals totals = saved.totals();
        if (totals != null) {
            if (model.family().isLinearInLogs() && totals.expected()) {
                json.key("missingTotalIsExpected").flag(true);
            }
            json.key("missingTotal");
            estimate(totals.overall());
            if (totals.obstacle() != null) {
                json.key("missingTotalWithheld").text(Names.of(totals.obstacle()));
            }
            List<List<Optional<Estimate>>> byLabel = totals.byLabel();
            json.key("missingTotalByLabel")
                    .rows(
                            byLabel.size(),
                            mode -> json.list(
                                    byLabel.get(mode).size(),
                                    i -> estimate(byLabel.get(mode).get(i))));
        }
        double[] misfit = saved.misfit();
        if (misfit != null) {
            json.key("misfitByLabel").rows(result.modes().size(), mode -> {
                double[] own = model.determinacy().columns().byIndex(mode, misfit);
                json.list(own.length, index -> json.number(own[index]));
            });
        }
        Holdout holdout = saved.holdout();
        if (holdout != null) {
            json.key("holdout").object(() -> {
                json.key("entries").whole(holdout.entries());
                json.key("predicted").whole(holdout.predicted());
                json.key("relativeError").number(holdout.relativeError());
                json.key("rootMeanSquareError").number(holdout.rootMeanSquareError());
            });
        }
        json.key("separated")
                .rows(
                        saved.separated().size(),
                        i -> parts.entry(saved.separated().get(i), () -> {}));
        parts.suspects("largestResiduals", saved.largestResiduals());
    }

    private void terms(FitModel model) throws IOException {
        if (!Double.isNaN(model.family().power())) {
            json.key("power").number(model.family().power());
        }
        IntervalSettings intervals = model.goodness().intervals();
        if (intervals.level() != IntervalSettings.USUAL.level()) {
            json.key("level").number(intervals.level());
        }
        if (intervals.fixesDispersion()) {
            json.key("fixedDispersion").number(intervals.dispersion());
        }
        double[][] covariance = saved.slopes().covariance();
        ErrorModel errors = saved.errors();
        if (errors.kind() != ErrorModel.Kind.MODEL) {
            json.key("errors").text(Names.of(errors.kind()));
        }
        if (errors.kind() == ErrorModel.Kind.CLUSTERED) {
            json.key("clusters").list(errors.clusters().length, way -> json.whole(errors.clusters()[way]));
            json.key("nestedModes").wholes(errors.nested());
        }
        if (errors.singletons() > 0) {
            json.key("singletons").whole(errors.singletons());
        }
        if (errors.labelsWithoutError() > 0) {
            json.key("labelsWithoutError").whole(errors.labelsWithoutError());
        }
        if (errors.oneWay().length > 0) {
            json.key("oneWayErrors")
                    .list(
                            errors.oneWay().length,
                            at -> json.text(result.input().covariates().get(errors.oneWay()[at])));
        }
        if (!saved.coefficients().isEmpty()) {
            json.key("coefficients")
                    .rows(
                            saved.coefficients().size(),
                            j -> json.object(() -> {
                                json.key("name")
                                        .text(result.input().covariates().get(j));
                                members(saved.coefficients().get(j));
                                if (covariance != null) {
                                    json.key("pValue")
                                            .number(model.goodness()
                                                    .pValue(saved.coefficients().get(j)));
                                }
                            }));
        }
        if (covariance != null) {
            json.key("coefficientCovariance")
                    .rows(
                            covariance.length,
                            row -> json.list(covariance.length, column -> json.number(covariance[row][column])));
        }
        int[] base = saved.base();
        if (base != null) {
            json.key("base")
                    .list(base.length, mode -> parts.label(result.modes().get(mode), base[mode]));
        }
    }

    private void estimate(Optional<Estimate> total) throws IOException {
        json.object(() -> members(total.orElse(FitFigures.NO_ESTIMATE)));
    }

    private void members(Estimate estimate) throws IOException {
        json.key("value").number(estimate.value());
        json.key("standardError").number(estimate.standardError());
        json.key("lower").number(estimate.lower());
        json.key("upper").number(estimate.upper());
    }
}
