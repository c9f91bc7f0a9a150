package io.github.rankone.cli;

import io.github.rankone.impute.ImputeSettings;
import io.github.rankone.impute.Transform;
import io.github.rankone.io.InputException;
import io.github.rankone.io.ReadOptions;
import io.github.rankone.io.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "impute",
        description = "Predict the missing cells of real data from several rank-1 terms.",
        footer = "  rankone impute examples/demand.csv --fill cells.csv --report demand.html")
final class ImputeCommand extends BaseCommand {

    @Parameters(paramLabel = "FILE", description = "The given entries, or - for standard input.")
    private Path file = Path.of("");

    @Option(
            names = "--rank",
            paramLabel = "N",
            description =
                    "One model of N terms, whose factors --factors writes; by default the data choose, and models are averaged.")
    private @Nullable Integer rank;

    @Option(
            names = "--transform",
            paramLabel = "auto|none|sqrt|log",
            description = "The scale on which the model holds; by default held-out entries choose it.")
    private Transform transform = Transform.AUTO;

    @Option(names = "--level", paramLabel = "P", description = "The level of the intervals; by default 0.95.")
    private double level = ImputeSettings.defaults().level();

    @Option(names = "--by", paramLabel = "A,B", description = "Impute each group of rows on its own.")
    private @Nullable String by;

    @Option(
            names = "--weight",
            paramLabel = "COLUMN",
            description = "The column of weights; a larger one marks a more precise entry.")
    private @Nullable String weight;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the held-out entries and of the starts.")
    private long seed = ImputeSettings.defaults().seed();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    protected int run(Terminal terminal) throws IOException {
        if (rank != null) {
            checked("--rank", (int) rank, ImputeSettings.defaults()::withRank);
        } else if (output.writesFactors()) {
            throw new InputException(
                    "--factors needs --rank N: without it the answer is an average of models, which has no factors of its own");
        }
        checked("--level", level, ImputeSettings.defaults()::withLevel);
        output.checkPaths(file);
        ReadOptions options = InputOptions.withList(
                InputOptions.with(input.applyTo(ReadOptions.defaults()), "weight", weight), "by", by);
        Table table = read(file, options, terminal);
        output.checkSize(table);
        ImputeSettings asked = ImputeSettings.of(settings())
                .withTransform(transform)
                .withSeed(seed)
                .withLevel(level);
        return output.deliver(
                table.impute(rank == null ? asked : asked.withRank(rank)),
                table,
                file,
                List.of(),
                this::settings,
                terminal);
    }
}
