package io.github.rankone.io.result;

import static io.github.rankone.io.result.JsonOutput.lazy;
import static io.github.rankone.io.result.JsonOutput.object;

import io.github.rankone.Certificate;
import io.github.rankone.Entry;
import io.github.rankone.Estimate;
import io.github.rankone.Holdout;
import io.github.rankone.Inconclusive;
import io.github.rankone.Infeasible;
import io.github.rankone.Loss;
import io.github.rankone.Settings;
import io.github.rankone.Suspect;
import io.github.rankone.Uniqueness;
import io.github.rankone.internal.fit.FitModel;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.io.table.Mode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lays a result out as a JSON document. */
final class ResultEncoder {
    private final Result result;
    private final Map<String, @Nullable Object> document = object("format", ResultFile.FORMAT);

    ResultEncoder(Result result) {
        this.result = result;
    }

    Map<String, @Nullable Object> document() {
        document.put("status", result.status());
        document.put("method", result.method());
        document.put("field", result.input().complex() ? "complex" : "real");
        document.put("symmetric", result.input().symmetric());
        document.put(
                "modes", lazy(result.modes().size(), mode -> mode(result.modes().get(mode))));
        if (result.answer() instanceof Result.Exact exact) {
            putExact(exact);
        } else if (result.answer() instanceof SavedFit fit) {
            putFit(fit);
        } else if (result.answer() instanceof Result.FailedFit failed) {
            document.put("reason", failed.reason());
            document.put("fit", object("loss", name(failed.loss()), "converged", false));
        }
        document.put("input", result.input().toMap());
        return document;
    }

    private static Object mode(Mode mode) {
        Map<String, @Nullable Object> json = object("name", mode.name(), "size", mode.size());
        if (!mode.isOneToSize()) {
            json.put("labels", lazy(mode.size(), index -> label(mode, index)));
        }
        return json;
    }

    private static Object label(Mode mode, int index) {
        return mode.isNumbered() ? (Object) mode.number(index) : mode.label(index);
    }

    private void putExact(Result.Exact exact) {
        document.put("tolerance", result.settings(Settings.defaults()).tolerance());
        if (exact.precision() instanceof Precision.Decimals rounded) {
            document.put("rounding", object("decimals", rounded.decimals()));
        } else if (exact.precision() instanceof Precision.Digits rounded) {
            document.put("rounding", object("digits", rounded.digits()));
        }
        if (exact.outcome() instanceof Completion completion) {
            putFactors(completion.factors());
            document.put("residual", completion.residual());
            putUniqueness(completion.uniqueness());
            document.put("statuses", StatusCodec.encode(completion.determinacy(), null));
        } else if (exact.outcome() instanceof Infeasible infeasible) {
            List<Certificate.Term> terms = infeasible.certificate().entries();
            document.put(
                    "certificate",
                    object(
                            "kind", name(infeasible.certificate().kind()),
                            "entries",
                                    lazy(
                                            terms.size(),
                                            i -> entry(
                                                    terms.get(i).entry(),
                                                    "power",
                                                    terms.get(i).power()))));
            document.put("suspects", suspects(infeasible.suspects()));
            document.put("passingTolerance", infeasible.passingTolerance().orElse(Double.NaN));
        } else if (exact.outcome() instanceof Inconclusive inconclusive) {
            document.put("reason", inconclusive.reason());
            document.put("passingTolerance", inconclusive.passingTolerance().orElse(Double.NaN));
        }
        putTrace(exact.trace());
    }

    private void putTrace(MethodTrace trace) {
        MethodTrace.Relaxation relaxation = trace.relaxation();
        if (relaxation != null) {
            document.put(
                    "relaxation",
                    object(
                            "status", relaxation.status(),
                            "objective", relaxation.objective(),
                            "rank", relaxation.rank(),
                            "order", relaxation.order(),
                            "iterations", relaxation.iterations(),
                            "spectrum", relaxation.spectrum()));
        }
        if (trace.solutionDimension().isPresent()) {
            document.put("solutionDimension", trace.solutionDimension().getAsInt());
        }
        if (!trace.attempts().isEmpty()) {
            document.put(
                    "attempts",
                    trace.attempts().stream()
                            .map(attempt -> object(
                                    "method", attempt.method(), "status", attempt.status(), "reason", attempt.reason()))
                            .toList());
        }
    }

    private void putFit(SavedFit saved) {
        FitModel model = saved.model();
        putFactors(model.factors());
        putUniqueness(model.uniqueness());
        Map<String, @Nullable Object> fit = object(
                "loss", name(model.loss()),
                "converged", true,
                "deviance", model.goodness().deviance(),
                "degreesOfFreedom", model.goodness().degreesOfFreedom(),
                "dispersion", model.goodness().dispersion(),
                "typicalMiss", saved.typicalMiss(),
                "wrongSigns", saved.wrongSigns());
        if (saved.globalOptimum() != null) {
            fit.put("globalOptimum", saved.globalOptimum());
        }
        SavedFit.Totals totals = saved.totals();
        if (totals != null) {
            if (model.loss() == Loss.LOG && totals.expected()) {
                fit.put("missingTotalIsExpected", true);
            }
            fit.put("missingTotal", estimate(totals.overall()));
            fit.put(
                    "missingTotalByLabel",
                    totals.byLabel().stream()
                            .map(mode ->
                                    mode.stream().map(ResultEncoder::estimate).toList())
                            .toList());
        }
        Holdout holdout = saved.holdout();
        if (holdout != null) {
            fit.put(
                    "holdout",
                    object(
                            "entries", holdout.entries(),
                            "predicted", holdout.predicted(),
                            "relativeError", holdout.relativeError(),
                            "rootMeanSquareError", holdout.rootMeanSquareError()));
        }
        fit.put(
                "separated",
                lazy(saved.separated().size(), i -> entry(saved.separated().get(i), null, null)));
        fit.put("largestResiduals", suspects(saved.largestResiduals()));
        document.put("fit", fit);
        if (saved.suspects() != null) {
            document.put("suspects", suspects(saved.suspects()));
        }
        document.put("statuses", StatusCodec.encode(model.determinacy(), model.limits()));
        if (saved.covariance() != null) {
            document.put("covariance", StatusCodec.encode(saved.covariance()));
        }
    }

    private static Object estimate(Optional<Estimate> total) {
        Estimate estimate = total.orElse(SavedFit.NO_ESTIMATE);
        return object(
                "value",
                estimate.value(),
                "standardError",
                estimate.standardError(),
                "lower",
                estimate.lower(),
                "upper",
                estimate.upper());
    }

    private void putFactors(Factors factors) {
        document.put("scale", factors.scale());
        document.put(
                "factors",
                lazy(
                        result.modes().size(),
                        mode -> lazy(
                                result.modes().get(mode).size(),
                                index -> number(factors.real(mode, index), factors.imaginary(mode, index)))));
    }

    private void putUniqueness(Uniqueness uniqueness) {
        document.put(
                "uniqueness",
                object(
                        "unique",
                        uniqueness.unique(),
                        "freeParameters",
                        uniqueness.freeParameters(),
                        "count",
                        uniqueness.count().orElse(null)));
    }

    private Object suspects(List<Suspect> suspects) {
        return lazy(suspects.size(), i -> {
            Suspect suspect = suspects.get(i);
            return entry(suspect.entry(), "expected", number(suspect.expected(), suspect.expectedImaginary()));
        });
    }

    private Object entry(Entry entry, @Nullable String key, @Nullable Object extra) {
        Map<String, @Nullable Object> json = object(
                "index",
                        lazy(
                                entry.index().size(),
                                mode -> label(
                                        result.modes().get(mode), entry.index().get(mode))),
                "value", number(entry.value(), entry.imaginary()));
        if (key != null) {
            json.put(key, extra);
        }
        json.put("line", result.line(entry) == 0 ? null : result.line(entry));
        return json;
    }

    private Object number(double real, double imaginary) {
        return result.input().complex() && !Double.isNaN(real) ? new double[] {real, imaginary} : (Object) real;
    }

    private static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
