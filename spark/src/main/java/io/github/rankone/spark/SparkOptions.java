package io.github.rankone.spark;

import io.github.rankone.Field;
import io.github.rankone.FitSettings;
import io.github.rankone.Loss;
import io.github.rankone.Settings;
import io.github.rankone.io.InputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line of {@link Main}. */
@Command(
        name = "spark-submit [SPARK OPTIONS] rankone-spark-all.jar",
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100)
final class SparkOptions {
    enum Task {
        COMPLETE,
        FIT
    }

    enum InputFormat {
        PARQUET,
        CSV
    }

    @Parameters(index = "0", paramLabel = "complete|fit", description = "What to do.")
    Task task = Task.COMPLETE;

    @Parameters(
            index = "1",
            paramLabel = "FILE",
            description = "A long table in Parquet or CSV: a file, a folder or a pattern.")
    String file = "";

    @Option(
            names = "--format",
            paramLabel = "parquet|csv",
            description = "By default csv for a name with .csv or .tsv, else parquet.")
    @Nullable
    InputFormat format;

    @Option(names = "--delimiter", paramLabel = "CHAR", description = "Of CSV: a character or tab.")
    @Nullable
    String delimiter;

    @Option(
            names = "--modes",
            paramLabel = "A,B,C",
            description = "The columns of labels; by default all that have no other use. A:B combines columns.")
    @Nullable
    String modes;

    @Option(
            names = "--value",
            paramLabel = "COLUMN",
            description = "The column of values; by default the last that has no other use.")
    @Nullable
    String value;

    @Option(names = "--missing", paramLabel = "TOKEN", description = "One more marker of a missing value.")
    @Nullable
    String missing;

    @Option(names = "--keep-all", description = "Read every label as data, even one that looks like a total.")
    boolean keepAll;

    @Option(names = "-o", paramLabel = "RESULT", description = "Save the result, to a path on the driver or to a URI.")
    @Nullable
    String target;

    @Option(names = "--json", description = "Print the result in place of the summary.")
    boolean json;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Give up after this long.")
    private @Nullable Double timeLimit;

    @Option(names = "--quiet", description = "Print no progress.")
    boolean quiet;

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "complete: the largest relative error at an entry; by default 1e-9.")
    private @Nullable Double tolerance;

    @Option(
            names = "--field",
            paramLabel = "real|complex",
            description = "complete: the numbers that the factors may hold.")
    private @Nullable Field field;

    @Option(names = "--loss", paramLabel = "LOSS", description = "fit: auto, log, poisson, gamma or tweedie.")
    private @Nullable Loss loss;

    @Option(names = "--power", paramLabel = "P", description = "fit: the power of the tweedie loss; by default 1.5.")
    private @Nullable Double power;

    @Option(
            names = "--covariates",
            split = ",",
            paramLabel = "X,log(Z)",
            description = "fit: the columns of covariates.")
    List<String> covariates = new ArrayList<>();

    @Option(names = "--sandwich", description = "fit: errors that allow unequal variances.")
    private boolean sandwich;

    @Option(
            names = "--cluster",
            split = ",",
            paramLabel = "A[,B]",
            description = "fit: errors that are clustered one way or two.")
    List<String> cluster = new ArrayList<>();

    @Option(names = "--weight", paramLabel = "COLUMN", description = "fit: the column of weights.")
    @Nullable
    String weight;

    @Option(
            names = "--exposure",
            paramLabel = "COLUMN",
            description = "fit: the column of exposures; cells are then rates.")
    @Nullable
    String exposure;

    /** Throws {@link InputException} for an option of the other command, and IllegalArgumentException for a bad value. */
    Settings settings() {
        if (task == Task.FIT
                ? tolerance != null || field != null
                : loss != null
                        || weight != null
                        || exposure != null
                        || power != null
                        || sandwich
                        || !covariates.isEmpty()
                        || !cluster.isEmpty()) {
            throw new InputException((task == Task.FIT
                            ? "fit has no option --tolerance or --field"
                            : "complete has no option --loss, --weight or --exposure, nor any other of fit's")
                    + "; see --help");
        }
        if (loss == Loss.SQUARES) {
            throw new InputException("--loss takes auto, log, poisson, gamma or tweedie on Spark");
        }
        if (power != null && loss != Loss.TWEEDIE) {
            throw new InputException("--power belongs to --loss tweedie");
        }
        Settings settings = Settings.defaults().withField(field == null ? Field.REAL : field);
        settings = tolerance == null ? settings : settings.withTolerance(tolerance);
        return timeLimit == null ? settings : settings.withTimeLimit(Duration.ofNanos((long) (1e9 * timeLimit)));
    }

    FitSettings fitSettings(Settings settings) {
        FitSettings fit = FitSettings.of(settings)
                .withLoss(Objects.requireNonNullElse(loss, Loss.AUTO))
                .withSandwich(sandwich);
        return power == null ? fit : fit.withPower(power);
    }
}
