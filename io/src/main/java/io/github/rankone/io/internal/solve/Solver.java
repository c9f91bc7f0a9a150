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
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.io.InputException;
import io.github.rankone.io.MethodTrace;
import io.github.rankone.io.internal.result.SavedFit;
import io.github.rankone.io.internal.result.SavedResult;
import io.github.rankone.io.internal.summary.FitNotes;
import io.github.rankone.io.internal.summary.Wording;
import io.github.rankone.io.internal.table.CellSpace;
import io.github.rankone.io.internal.table.Groups;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Completes or fits a table, or each of its groups side by side. */
public final class Solver {
    private Solver() {}

    public static Solved complete(LabelledTensor table, ReadSettings options, Settings given) {
        Settings settings = Verifier.suited(given, table.entries());
        if (!options.covariates().isEmpty() || !options.cluster().isEmpty()) {
            throw new InputException("only a fit takes covariates or clusters");
        }
        ReadSettings input = options.withComplex(settings.field() == Field.COMPLEX);
        return byGroup(
                "algebraic",
                table,
                input,
                new Job(settings),
                (part, own, job) -> completed(
                        "algebraic",
                        Algebraic.complete(part.entries(), settings, job),
                        MethodTrace.NONE,
                        part,
                        own,
                        settings));
    }

    /** The result of any method of completion. */
    public static Solved completed(
            String method,
            Outcome outcome,
            MethodTrace trace,
            LabelledTensor table,
            ReadSettings options,
            Settings settings) {

        SavedResult.Answer answer = new SavedResult.Exact(
                SavedResult.over(new CellSpace(table.modes()), outcome), Precision.of(settings), trace);
        ReadSettings input = options.withComplex(settings.field() == Field.COMPLEX);
        return new Solved(
                new SavedResult(method, table.modes(), input, table::line, answer),
                table,
                null,
                List.of(),
                List.of(),
                List.of());
    }

    /** All groups get the loss that the whole table would, and one that it cannot take is inconclusive. */
    public static Solved fit(LabelledTensor given, ReadSettings options, FitSettings asked) {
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
        Job job = new Job(settings.settings());
        if (table.further().by().isEmpty()) {
            return fit(table, input, settings, job);
        }
        FitSettings common = settings.withLoss(
                Fitting.lossFor(Fitting.withAmountsOf(settings, table.observations()), settings.loss()));
        Solved solved = byGroup("fit", table, input, job, (part, own, partJob) -> {
            try {
                return fit(part, own, common, partJob);
            } catch (InputException refused) {
                return failed(part, own, common.loss(), refused.getMessage());
            }
        });
        return new Solved(
                solved.saved(),
                table,
                null,
                solved.groups(),
                FitNotes.choice(settings.loss(), common.loss()),
                FitNotes.ofModel(common.loss(), table));
    }

    private static Solved fit(LabelledTensor table, ReadSettings input, FitSettings settings, Job job) {
        Observations rows = Fitting.withAmountsOf(settings, table.observations());
        try {
            FitOutcome outcome = Fitting.fit(rows, settings, job);
            if (!(outcome instanceof Fit fit)) {
                return failed(table, input, Fitting.lossFor(rows, settings.loss()), ((Inconclusive) outcome).reason());
            }
            SavedFit saved = SavedFit.of(fit, settings.robust(), new CellSpace(table.modes()), job);
            return new Solved(
                    new SavedResult("fit", table.modes(), input, table::line, saved),
                    table,
                    fit,
                    List.of(),
                    FitNotes.notes(saved, settings),
                    FitNotes.warnings(saved, fit.restated(), settings, table, input));
        } catch (LimitException limit) {
            return failed(table, input, Fitting.lossFor(rows, settings.loss()), limit.getMessage());
        } catch (UnsuitableEntryException refused) {
            String labels = IntStream.range(0, table.modes().size())
                    .mapToObj(mode -> Wording.label(
                            table.modes().get(mode), refused.entry().index().get(mode)))
                    .collect(Collectors.joining(", "));
            throw new InputException(table.line(refused.entry().position()), labels + ": " + refused.problem());
        }
    }

    private static Solved failed(LabelledTensor table, ReadSettings input, Loss loss, String reason) {
        return new Solved(
                new SavedResult("fit", table.modes(), input, table::line, new SavedResult.FailedFit(loss, reason)),
                table,
                null,
                List.of(),
                List.of(),
                List.of());
    }

    private interface Method {
        Solved solve(LabelledTensor table, ReadSettings input, Job job);
    }

    private static Solved byGroup(String name, LabelledTensor table, ReadSettings input, Job job, Method method) {
        if (table.further().by().isEmpty()) {
            return method.solve(table, input, job);
        }
        job.progress("solving the groups");
        // Past the time limit each remaining group is inconclusive at once, and the finished ones stand.
        Job untimed = job.untimed();
        Groups groups = new Groups(table, untimed);
        ReadSettings own = input.with("by", List.of());
        Solved[] solved = new Solved[groups.count()];
        untimed.parallel(
                solved.length,
                group -> solved[group] = method.solve(groups.table(group), own, job.part(solved.length)));
        SavedResult.Grouped answer = new SavedResult.Grouped(
                table.further().by(),
                IntStream.range(0, solved.length).mapToObj(groups::labels).toList(),
                Arrays.stream(solved).map(Solved::saved).toList());
        return new Solved(
                new SavedResult(name, table.modes(), input, table::line, answer),
                table,
                null,
                List.of(solved),
                List.of(),
                List.of());
    }
}
