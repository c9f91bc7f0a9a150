package io.github.rankone.cli;

import io.github.rankone.FitOutcome;
import io.github.rankone.FitSettings;
import io.github.rankone.Inconclusive;
import io.github.rankone.Loss;
import io.github.rankone.Settings;
import io.github.rankone.internal.algebraic.Batch;
import io.github.rankone.internal.fit.Covariances;
import io.github.rankone.internal.fit.Fit;
import io.github.rankone.internal.fit.Fitting;
import io.github.rankone.internal.fit.Observations;
import io.github.rankone.internal.fit.UnsuitableEntryException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.suggest.Openness;
import io.github.rankone.io.result.Result;
import io.github.rankone.io.result.SavedFit;
import io.github.rankone.io.result.TotalsFile;
import io.github.rankone.io.summary.Findings;
import io.github.rankone.io.summary.Rounding;
import io.github.rankone.io.summary.TriangleHints;
import io.github.rankone.io.summary.Words;
import io.github.rankone.io.table.Format;
import io.github.rankone.io.table.InputException;
import io.github.rankone.io.table.ReadOptions;
import io.github.rankone.io.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fit",
        description = "Find the best rank-1 fit to noisy data.",
        footer = "  rankone fit examples/triangle.csv --loss poisson --fill cells.xlsx")
final class FitCommand extends BaseCommand {
    @Parameters(paramLabel = "FILE", description = "The observations, or - for standard input.")
    private String file = "";

    @Option(
            names = "--loss",
            paramLabel = "LOSS",
            description =
                    "log for relative errors, poisson for counts and the chain ladder, gamma, squares, or auto (the default).")
    private Loss loss = Loss.AUTO;

    @Option(names = "--weight", paramLabel = "COLUMN", description = "The column of weights.")
    private @Nullable String weight;

    @Option(names = "--exposure", paramLabel = "COLUMN", description = "The column of exposures; cells are then rates.")
    private @Nullable String exposure;

    @Option(names = "--symmetric", description = "An entry stands for all permutations of its index.")
    private boolean symmetric;

    @Option(names = "--robust", description = "Find gross errors, list them and leave them out.")
    private boolean robust;

    @Option(
            names = "--holdout",
            paramLabel = "FRACTION",
            description = "Also predict this share of the entries from the rest.")
    private double holdout;

    @Option(names = "--seed", paramLabel = "N", description = "The seed that draws the holdout.")
    private long seed = FitSettings.defaults().seed();

    @Option(
            names = "--totals",
            paramLabel = "FILE.csv",
            description = "Write the total of the missing cells, overall and by label.")
    private @Nullable Path totals;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    protected int run(Terminal terminal, Settings common, Job job) throws IOException {
        FitSettings settings = checked(
                "--holdout",
                FitSettings.of(common).withLoss(loss).withRobust(robust).withSeed(seed),
                given -> given.withHoldout(holdout));
        if (totals != null && exposure != null) {
            throw new InputException("--totals cannot go with --exposure, since a missing cell has no exposure");
        }
        if (totals != null && Format.ofFile(totals.toString()) != Format.CSV) {
            throw new InputException("--totals writes CSV, so give it a name that ends in .csv");
        }
        output.checkPaths(file, totals);
        ReadOptions options = input.toReadOptions()
                .withSymmetric(symmetric)
                .with("weight", weight)
                .with("exposure", exposure);
        Table table = read(file, options, terminal, job);
        output.checkSize(table.modes());

        Observations data = new Observations(new Batch(table.entries(), null), table.weights(), table.exposure());
        FitOutcome outcome = fit(data, table, settings, job);
        Result.Answer answer = outcome instanceof Fit fit
                ? SavedFit.of(fit, robust, totals != null, job)
                : new Result.FailedFit(Fitting.lossFor(data, loss), ((Inconclusive) outcome).reason());
        Result result = new Result("fit", table.modes(), options, table::line, answer);
        Openness openness = null;
        List<String> written = new ArrayList<>();
        if (outcome instanceof Fit fit && answer instanceof SavedFit saved) {
            if (output.explains() && !fit.uniqueness().unique()) {
                openness = Openness.of(
                        fit.pattern(), result.precision(), fit.model().determinacy(), fit.uniqueness());
            }
            if (totals != null && saved.totals() != null) {
                TotalsFile.write(saved.totals(), table.modes(), totals);
                written.add("Wrote the totals to " + totals + ".");
            }
            addNotes(saved, terminal);
            if (!output.explains()) {
                TriangleHints.of(table, options, fit.loss()).forEach(hint -> terminal.note("warning: " + hint));
            }
        }
        return output.deliver(
                new Findings(result, table, nameOf(file), openness, false, Rounding.NONE), written, terminal, job);
    }

    private static FitOutcome fit(Observations data, Table table, FitSettings settings, Job job) {
        try {
            return Fitting.fit(data, settings, job);
        } catch (UnsuitableEntryException refused) {
            int line = table.line(refused.position());
            List<String> labels = new ArrayList<>();
            for (int mode = 0; mode < table.modes().size(); mode++) {
                labels.add(Words.label(table.modes().get(mode), table.entries().indices(mode)[refused.position()]));
            }
            throw InputException.at(line, String.join(", ", labels) + ": " + refused.problem());
        }
    }

    private void addNotes(SavedFit saved, Terminal terminal) {
        if (loss == Loss.AUTO) {
            terminal.note("note: chose the " + saved.model().loss().name().toLowerCase(Locale.ROOT)
                    + " loss; --loss picks another");
        }
        if (holdout > 0 && saved.holdout() == null) {
            terminal.note(
                    "warning: without the held-out entries the fit did not converge, so there is no holdout error");
        }
        if (saved.covariance() == null) {
            terminal.note("note: with more than " + Covariances.SMALL
                    + " labels, intervals come from: rankone predict RESULT CELLS --data FILE");
        }
    }
}
