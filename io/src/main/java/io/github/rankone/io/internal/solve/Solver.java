package io.github.rankone.io.internal.solve;

import io.github.rankone.Field;
import io.github.rankone.FitOutcome;
import io.github.rankone.FitSettings;
import io.github.rankone.Inconclusive;
import io.github.rankone.LimitException;
import io.github.rankone.Loss;
import io.github.rankone.Outcome;
import io.github.rankone.Settings;
import io.github.rankone.internal.algebraic.Algebraic;
import io.github.rankone.internal.check.Verifier;
import io.github.rankone.internal.fit.Fit;
import io.github.rankone.internal.fit.Fitting;
import io.github.rankone.internal.fit.UnsuitableEntryException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Names;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.InputException;
import io.github.rankone.io.MethodTrace;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.summary.FitNotes;
import io.github.rankone.io.internal.summary.SolvingCode;
import io.github.rankone.io.internal.summary.Wording;
import io.github.rankone.io.internal.table.CellSpace;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Groups;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Completes or fits a table, or each of its groups side by side. */
public final class Solver {
    private Solver() {}

    public static TableResult complete(LabelledTensor table, ReadSettings options, Settings given) {
        Settings settings = Verifier.suited(given, table.entries());
        if (!options.covariates().isEmpty() || !options.cluster().isEmpty()) {
            throw new InputException("only a fit takes covariates or clusters");
        }
        ReadSettings input = options.withComplex(settings.field() == Field.COMPLEX);
        return byGroup(
                "algebraic",
                table,
                input,
                List.of(),
                new Job(settings),
                (part, own, job) -> completed(
                        "algebraic",
                        Algebraic.complete(part.entries(), settings, job),
                        MethodTrace.NONE,
                        part,
                        own,
                        settings,
                        job));
    }

    /** The result of any method of completion. */
    public static TableResult completed(
            String method,
            Outcome outcome,
            MethodTrace trace,
            LabelledTensor table,
            ReadSettings options,
            Settings settings,
            Job job) {
        TableResult.Answer answer = new TableResult.Exact(
                TableResult.over(new CellSpace(table.modes()), outcome), Precision.of(settings), trace);
        ReadSettings input = options.withComplex(settings.field() == Field.COMPLEX);
        List<MethodTrace.Attempt> attempts = trace.attempts();
        return result(
                method,
                table,
                input,
                answer,
                IntStream.range(1, attempts.size())
                        .<Diagnostic>mapToObj(at -> SolvingCode.SOLVER_FALLBACK
                                .of("the " + attempts.get(at - 1).method() + " method did not decide")
                                .about(attempts.get(at).method()))
                        .toList(),
                job);
    }

    /** The diagnostics of the solving follow those of the reading, and then come the job's changes of method. */
    static TableResult result(
            String method,
            LabelledTensor table,
            ReadSettings input,
            TableResult.Answer answer,
            List<Diagnostic> own,
            Job job) {
        List<Diagnostic> all = new ArrayList<>(table.diagnostics());
        all.addAll(own);
        job.fallbacks()
                .forEach(taken -> all.add(SolvingCode.SOLVER_FALLBACK
                        .of(taken.reason())
                        .about(Names.of(taken).replace('_', ' '))));
        return new TableResult(method, table.modes(), input, table::line, answer, List.copyOf(all), null, table);
    }

    /** All groups get the loss that the whole table would, and one that it cannot take is inconclusive. */
    public static TableResult fit(LabelledTensor given, ReadSettings options, FitSettings asked) {
        FitSettings settings = options.complex() ? asked.withField(Field.COMPLEX) : asked;
        LabelledTensor table = given.with(Fitting.withAmountsOf(settings, given.observations()));
        ReadSettings input = options.withComplex(settings.field() == Field.COMPLEX);
        if (input.complex()
                && ((settings.loss() != Loss.AUTO && settings.loss() != Loss.SQUARES)
                        || settings.sandwich()
                        || !input.covariates().isEmpty()
                        || !input.cluster().isEmpty())) {
            throw new InputException(
                    "a complex fit is by the squares loss and has no intervals, so it takes no other --loss, and neither --covariates, --cluster nor --sandwich");
        }
        if (settings.dispersion().isPresent()
                && (input.complex() || settings.sandwich() || !input.cluster().isEmpty())) {
            throw new InputException(
                    "--dispersion is for the loss's own errors, so it goes with neither --sandwich, --cluster nor complex values");
        }
        Job job = new Job(settings.settings());
        if (table.further().by().isEmpty()) {
            return fit(table, input, settings, job);
        }
        FitSettings common = settings.withLoss(
                Fitting.lossFor(Fitting.withAmountsOf(settings, table.observations()), settings.loss()));
        return byGroup(
                "fit",
                table,
                input,
                FitNotes.ofLoss(settings.loss(), common.loss(), table),
                job,
                (part, own, partJob) -> {
                    try {
                        return fit(part, own, common, partJob);
                    } catch (InputException refused) {
                        return failed(part, own, common.loss(), refused.getMessage(), partJob);
                    }
                });
    }

    private static TableResult fit(LabelledTensor table, ReadSettings input, FitSettings settings, Job job) {
        Observations rows = Fitting.withAmountsOf(settings, table.observations());
        try {
            FitOutcome outcome = Fitting.fit(rows, settings, job);
            if (!(outcome instanceof Fit fit)) {
                return failed(
                        table, input, Fitting.lossFor(rows, settings.loss()), ((Inconclusive) outcome).reason(), job);
            }
            FitFigures saved = FitFigures.of(fit, settings.robust(), new CellSpace(table.modes()), job);
            return result("fit", table, input, saved, FitNotes.of(saved, fit.restated(), settings, table, input), job);
        } catch (LimitException limit) {
            return failed(table, input, Fitting.lossFor(rows, settings.loss()), limit.getMessage(), job);
        } catch (UnsuitableEntryException refused) {
            String labels = Wording.labels(table.modes(), refused.entry().index());
            throw Fault.BAD_VALUE.refusal(table.line(refused.entry().position()), labels + ": " + refused.problem());
        }
    }

    private static TableResult failed(LabelledTensor table, ReadSettings input, Loss loss, String reason, Job job) {
        return result("fit", table, input, new TableResult.FailedFit(loss, reason), List.of(), job);
    }

    interface Method {
        TableResult solve(LabelledTensor table, ReadSettings input, Job job);
    }

    static TableResult byGroup(
            String name, LabelledTensor table, ReadSettings input, List<Diagnostic> common, Job job, Method method) {
        if (table.further().by().isEmpty()) {
            return method.solve(table, input, job);
        }
        job.progress("solving the groups");
        // Past the time limit each remaining group is inconclusive at once, and the finished ones stand.
        Job untimed = job.untimed();
        Groups groups = new Groups(table, untimed);
        ReadSettings own = input.with("by", List.of());
        TableResult[] solved = new TableResult[groups.count()];
        untimed.parallel(
                solved.length,
                group -> solved[group] = method.solve(groups.table(group), own, job.part(solved.length)));
        TableResult.Grouped answer = new TableResult.Grouped(
                table.further().by(),
                IntStream.range(0, solved.length).mapToObj(groups::labels).toList(),
                List.of(solved));
        return result(name, table, input, answer, common, job);
    }
}
