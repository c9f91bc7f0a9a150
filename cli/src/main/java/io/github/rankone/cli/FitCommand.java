package io.github.rankone.cli;

import io.github.rankone.Field;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
                    "log for relative errors, poisson for counts and the chain ladder, gamma, tweedie, squares, or auto (the default).")
    private Loss loss = Loss.AUTO;

    @Option(
            names = "--power",
            paramLabel = "P",
            description = "The power of the tweedie loss, above 1 and below 2; by default 1.5.")
    private @Nullable Double power;

    @Option(
            names = "--covariates",
            paramLabel = "X,log(Z)",
            description =
                    "A cell is also multiplied by exp(coefficient times each). A column of texts gives an indicator for each label but its base.")
    private @Nullable String covariates;

    @Option(
            names = "--dispersion",
            paramLabel = "D",
            description = "Fix the dispersion, as 1 does for pure counts; by default it is estimated.")
    private @Nullable Double dispersion;

    @Option(names = "--level", paramLabel = "P", description = "The level of the intervals; by default 0.95.")
    private double level = FitSettings.defaults().level();

    @Option(names = "--sandwich", description = "Errors that allow unequal variances.")
    private boolean sandwich;

    @Option(
            names = "--cluster",
            paramLabel = "A[,B]",
            description = "Errors that are clustered one way or two; A:B combines columns.")
    private @Nullable String cluster;

    @Option(names = "--by", paramLabel = "A,B", description = "Fit each group of rows on its own.")
    private @Nullable String by;

    @Option(
            names = "--base",
            paramLabel = "MODE=LABEL",
            description = "The label whose factor is 1; repeatable. --factors then has intervals.")
    private Map<String, String> base = new LinkedHashMap<>();

    @Option(names = "--weight", paramLabel = "COLUMN", description = "The column of weights.")
    private @Nullable String weight;

    @Option(names = "--exposure", paramLabel = "COLUMN", description = "The column of exposures; cells are then rates.")
    private @Nullable String exposure;

    @Mixin
    private StructureOptions shared = new StructureOptions();

    @Option(
            names = "--field",
            paramLabel = "real|complex",
            description = "complex fits complex values by least squares; by default real.")
    private @Nullable Field field;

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
            paramLabel = "FILE",
            description = "Write the total of the missing cells, overall and by label, as .csv or .parquet.")
    private @Nullable Path totals;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    protected int run(Terminal terminal) throws IOException {
        checked("--holdout", holdout, FitSettings.defaults()::withHoldout);
        checked("--level", level, FitSettings.defaults()::withLevel);
        if (dispersion != null) {
            checked("--dispersion", (double) dispersion, FitSettings.defaults()::withDispersion);
        }
        if (power != null && loss != Loss.TWEEDIE) {
            throw new InputException("--power belongs to --loss tweedie");
        }
        double tweedie = power == null
                ? FitSettings.defaults().power()
                : checked("--power", (double) power, FitSettings.defaults()::withPower)
                        .power();
        if (totals != null && (exposure != null || covariates != null)) {
            throw new InputException("--totals cannot go with " + (exposure == null ? "--covariates" : "--exposure")
                    + ", since a missing cell has none");
        }
        if (totals != null && (shared.structure().isLinked() || field == Field.COMPLEX)) {
            throw new InputException("--totals needs a real fit without linked modes");
        }
        if (totals != null) {
            Output.TOTALS.checkName(totals);
        }
        output.checkPaths(file, totals);
        ReadOptions options = input.applyTo(ReadOptions.defaults())
                .withStructure(shared.structure())
                .withField(shared.field(field));
        options = InputOptions.withList(
                InputOptions.withList(InputOptions.withList(options, "covariates", covariates), "cluster", cluster),
                "by",
                by);
        // The base of a covariate says how its column is read, and that of a mode how the factors are scaled.
        Map<String, String> ofModes = new LinkedHashMap<>(base);
        ofModes.keySet().removeAll(options.asMap().getOrDefault("covariates", List.of()));
        for (Map.Entry<String, String> choice : base.entrySet()) {
            options = ofModes.containsKey(choice.getKey())
                    ? options
                    : options.withReference(choice.getKey(), choice.getValue());
        }
        Table table = read(
                file, InputOptions.with(InputOptions.with(options, "weight", weight), "exposure", exposure), terminal);
        output.checkSize(table);
        FitSettings asked = FitSettings.of(settings())
                .withLevel(level)
                .withLoss(loss)
                .withPower(tweedie)
                .withSandwich(sandwich)
                .withRobust(robust)
                .withSeed(seed)
                .withHoldout(holdout);
        Result result = table.fit(dispersion == null ? asked : asked.withDispersion(dispersion));
        result = base.isEmpty() ? result : result.withBase(ofModes);
        List<String> written = new ArrayList<>();
        if (totals != null && result.hasCells()) {
            result = result.with(settings()).withAllTotals();
            try {
                result.writeTotals(totals);
            } catch (IllegalStateException none) {
                throw new InputException(
                        "--totals cannot go with combined modes, some of whose cells do not exist", none);
            }
            written.add("Wrote the totals to " + totals + ".");
        }
        return output.deliver(result, table, file, written, this::settings, terminal);
    }
}
