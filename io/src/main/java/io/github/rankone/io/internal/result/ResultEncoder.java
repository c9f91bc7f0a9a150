package io.github.rankone.io.internal.result;

import io.github.rankone.Certificate;
import io.github.rankone.Entry;
import io.github.rankone.Inconclusive;
import io.github.rankone.Infeasible;
import io.github.rankone.Loss;
import io.github.rankone.Settings;
import io.github.rankone.Suspect;
import io.github.rankone.Uniqueness;
import io.github.rankone.internal.inference.IntervalSettings;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Names;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.io.MethodTrace;
import io.github.rankone.io.internal.table.Mode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Writes a result as a JSON document. */
final class ResultEncoder {
    /** Release 1.0.0 refuses a file with these among its "input", and can predict without them. */
    private static final Set<String> MORE_INPUT =
            Set.of("where", "sum", "keep-all", "order", "covariates", "cluster", "by");

    private final TableResult result;
    private final List<Mode> modes;
    private final JsonWriter json;

    ResultEncoder(TableResult result, JsonWriter json) {
        this.result = result;
        this.json = json;
        modes = result.modes();
    }

    void write() throws IOException {
        json.object(() -> {
            json.key("format")
                    .whole(
                            needsLatestFormat()
                                    ? ResultFile.LATEST_FORMAT
                                    : suitsFirstFormat() ? ResultFile.FIRST_FORMAT : ResultFile.FORMAT);
            json.key("status").text(result.status());
            json.key("method").text(result.method());
            json.key("field").text(result.input().complex() ? "complex" : "real");
            json.key("symmetric").flag(result.input().symmetric());
            if (result.input().structure().isLinked()) {
                json.key("structure").text(Names.of(result.input().structure()));
            }
            json.key("modes").rows(modes.size(), mode -> mode(modes.get(mode)));
            if (result.answer() instanceof TableResult.Exact exact) {
                exact(exact);
            } else if (result.answer() instanceof FitFigures fit) {
                new FitEncoder(fit, result, this, json).write();
            } else if (result.answer() instanceof ImputeFigures imputed) {
                ImputeCodec.write(imputed, modes, json);
            } else if (result.answer() instanceof TableResult.FailedImputation failed) {
                json.key("reason").text(failed.reason());
            } else if (result.answer() instanceof TableResult.Grouped grouped) {
                groups(grouped);
            } else if (result.answer() instanceof TableResult.FailedFit failed) {
                json.key("reason").text(failed.reason());
                json.key("fit").object(() -> FitEncoder.loss(failed.loss(), false, json));
            }
            int[][] components = result.factors() == null ? null : result.components();
            if (components != null) {
                json.key("components").rows(components.length, mode -> json.wholes(components[mode]));
            }
            Map<String, List<String>> options = new TreeMap<>(result.input().written());
            Map<String, List<String>> more = new TreeMap<>(options);
            more.keySet().retainAll(MORE_INPUT);
            options.keySet().removeAll(MORE_INPUT);
            options("input", options);
            if (!more.isEmpty()) {
                options("moreInput", more);
            }
            DiagnosticsCodec.write(result.diagnostics(), json);
        });
    }

    private boolean needsLatestFormat() {
        return result.isImputation()
                || result.input().dropsIncomplete()
                || !result.input().references().isEmpty()
                || result.parts().stream()
                        .anyMatch(part -> part.answer() instanceof FitFigures fit
                                && !fit.model().goodness().intervals().equals(IntervalSettings.USUAL));
    }

    private boolean suitsFirstFormat() {
        Loss loss = result.answer() instanceof FitFigures fit
                ? fit.model().loss()
                : result.answer() instanceof TableResult.FailedFit failed ? failed.loss() : null;
        return !result.hasTerms()
                && result.input().cluster().isEmpty()
                && result.input().by().isEmpty()
                && loss != Loss.TWEEDIE
                && !result.input().structure().isLinked()
                && !(loss != null && result.input().complex());
    }

    private void groups(TableResult.Grouped grouped) throws IOException {
        json.key("by").rows(grouped.by().size(), column -> mode(grouped.by().get(column)));
        json.key("groups")
                .rows(
                        grouped.results().size(),
                        group -> json.block(() -> {
                            List<String> labels = grouped.labels().get(group);
                            json.key("labels").list(labels.size(), column -> json.text(labels.get(column)));
                            json.key("result");
                            new ResultEncoder(grouped.results().get(group), json).write();
                        }));
    }

    private void options(String key, Map<String, List<String>> options) throws IOException {
        json.key(key).object(() -> {
            for (Map.Entry<String, List<String>> option : options.entrySet()) {
                json.key(option.getKey())
                        .list(
                                option.getValue().size(),
                                i -> json.text(option.getValue().get(i)));
            }
        });
    }

    private void mode(Mode mode) throws IOException {
        json.object(() -> {
            json.key("name").text(mode.name());
            json.key("size").whole(mode.size());
            if (mode.columns().size() > 1) {
                json.key("columns")
                        .list(
                                mode.columns().size(),
                                column -> mode(mode.columns().get(column)));
            }
            if (!mode.isOneToSize()) {
                json.key("labels").list(mode.size(), index -> label(mode, index));
            }
        });
    }

    void label(Mode mode, int index) throws IOException {
        if (mode.isNumbered()) {
            json.whole(mode.number(index));
        } else {
            json.text(mode.label(index));
        }
    }

    private void exact(TableResult.Exact exact) throws IOException {
        json.key("tolerance").number(result.settings(Settings.defaults()).tolerance());
        if (exact.precision() instanceof Precision.Decimals rounded) {
            json.key("rounding").object(() -> json.key("decimals").whole(rounded.decimals()));
        } else if (exact.precision() instanceof Precision.Digits rounded) {
            json.key("rounding").object(() -> json.key("digits").whole(rounded.digits()));
        }
        if (exact.outcome() instanceof Completion completion) {
            factors(completion.factors());
            json.key("residual").number(completion.residual());
            uniqueness(completion.uniqueness());
            json.key("statuses").object(() -> StatusCodec.write(completion.determinacy(), null, json));
        } else if (exact.outcome() instanceof Infeasible infeasible) {
            List<Certificate.Term> terms = infeasible.certificate().entries();
            json.key("certificate").object(() -> {
                json.key("kind").text(Names.of(infeasible.certificate().kind()));
                json.key("entries")
                        .rows(
                                terms.size(),
                                i -> entry(
                                        terms.get(i).entry(),
                                        () -> json.key("power")
                                                .number(terms.get(i).power())));
            });
            suspects("suspects", infeasible.suspects());
            json.key("passingTolerance").number(infeasible.passingTolerance().orElse(Double.NaN));
        } else if (exact.outcome() instanceof Inconclusive inconclusive) {
            json.key("reason").text(inconclusive.reason());
            json.key("passingTolerance").number(inconclusive.passingTolerance().orElse(Double.NaN));
        }
        trace(exact.trace());
    }

    private void trace(MethodTrace trace) throws IOException {
        MethodTrace.Relaxation relaxation = trace.relaxation();
        if (relaxation != null) {
            json.key("relaxation").object(() -> {
                json.key("status").text(relaxation.status());
                json.key("objective").number(relaxation.objective());
                json.key("rank").whole(relaxation.rank());
                json.key("order").whole(relaxation.order());
                json.key("iterations").whole(relaxation.iterations());
                json.key("spectrum")
                        .list(
                                relaxation.spectrum().length,
                                i -> json.number(relaxation.spectrum()[i]));
            });
        }
        if (trace.solutionDimension().isPresent()) {
            json.key("solutionDimension").whole(trace.solutionDimension().getAsInt());
        }
        List<MethodTrace.Attempt> attempts = trace.attempts();
        if (!attempts.isEmpty()) {
            json.key("attempts")
                    .rows(
                            attempts.size(),
                            i -> json.object(() -> {
                                json.key("method").text(attempts.get(i).method());
                                json.key("status").text(attempts.get(i).status());
                                json.key("reason").text(attempts.get(i).reason());
                            }));
        }
    }

    void factors(Factors factors) throws IOException {
        json.key("scale").number(factors.scale());
        json.key("factors")
                .rows(
                        modes.size(),
                        mode -> json.list(
                                modes.get(mode).size(),
                                index -> number(factors.real(mode, index), factors.imaginary(mode, index))));
    }

    void uniqueness(Uniqueness uniqueness) throws IOException {
        json.key("uniqueness").object(() -> {
            json.key("unique").flag(uniqueness.unique());
            json.key("freeParameters").whole(uniqueness.freeParameters());
            json.key("count").whole(uniqueness.count().orElse(null));
        });
    }

    void suspects(String key, List<Suspect> suspects) throws IOException {
        json.key(key)
                .rows(
                        suspects.size(),
                        i -> entry(suspects.get(i).entry(), () -> {
                            json.key("expected");
                            number(suspects.get(i).expected(), suspects.get(i).expectedImaginary());
                        }));
    }

    void entry(Entry entry, JsonWriter.Part more) throws IOException {
        json.object(() -> {
            json.key("index")
                    .list(
                            modes.size(),
                            mode -> label(modes.get(mode), entry.index().get(mode)));
            json.key("value");
            number(entry.value(), entry.imaginary());
            more.write();
            json.key("line").whole(result.line(entry) == 0 ? null : result.line(entry));
        });
    }

    private void number(double real, double imaginary) throws IOException {
        if (result.input().complex() && !Double.isNaN(real)) {
            json.list(2, part -> json.number(part == 0 ? real : imaginary));
        } else {
            json.number(real);
        }
    }
}
