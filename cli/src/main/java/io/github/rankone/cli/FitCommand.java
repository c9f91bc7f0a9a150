package io.github.rankone.cli;

import io.github.rankone.FitSettings;
import io.github.rankone.Loss;
import io.github.rankone.io.InputException;
import io.github.rankone.io.Output;
import io.github.rankone.io.ReadOptions;
import io.github.rankone.io.Result;
import io.github.rankone.io.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
    private Path file = Path.of("");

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
    protected int run(Terminal terminal) throws IOException {
        checked("--holdout", holdout, FitSettings.defaults()::withHoldout);
        if (totals != null && exposure != null) {
            throw new InputException("--totals cannot go with --exposure, since a missing cell has no exposure");
        }
        if (totals != null) {
            Output.TOTALS.checkName(totals);
        }
        output.checkPaths(file, totals);
        ReadOptions options = input.applyTo(ReadOptions.defaults()).withSymmetric(symmetric);
        Table table = read(
                file, InputOptions.with(InputOptions.with(options, "weight", weight), "exposure", exposure), terminal);
        output.checkSize(table);
        Result result = table.fit(FitSettings.of(settings())
                .withLoss(loss)
                .withRobust(robust)
                .withSeed(seed)
                .withHoldout(holdout));
        List<String> written = new ArrayList<>();
        if (totals != null && result.status() == Result.Status.FITTED) {
            result = result.with(settings()).withAllTotals();
            result.writeTotals(totals);
            written.add("Wrote the totals to " + totals + ".");
        }
        return output.deliver(result, table, file, written, this::settings, terminal);
    }
}
