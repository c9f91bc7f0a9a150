package io.github.rankone.cli;

import io.github.rankone.Field;
import io.github.rankone.Structure;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.io.InputException;
import io.github.rankone.io.Layout;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.ReadSettings;
import io.github.rankone.io.internal.write.EntryWriter;
import io.github.rankone.io.internal.write.FactorWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "generate",
        description = "Print the entries of a seeded random rank-1 tensor.",
        footer = "  rankone generate --shape 100x100x100 --entries 2000 --distribution signed -o random.tns")
final class GenerateCommand extends BaseCommand {
    private static final int ENTRIES_PER_INDEX = 20;

    @Option(names = "--shape", required = true, paramLabel = "3x3x3", description = "The size of each mode.")
    private String shape = "";

    @Option(
            names = "--entries",
            paramLabel = "N",
            description = "How many cells to show; by default 20 per index, and at most a third of them.")
    private @Nullable Integer entries;

    @Option(
            names = "--density",
            paramLabel = "FRACTION",
            description = "Or the share of the cells to show; permutations of a symmetric cell count once.")
    private @Nullable Double density;

    @Option(
            names = "--pattern",
            paramLabel = "PATTERN",
            description =
                    "uniform (the default); band, with indices within 3 of a centre; or strong, the paper's strongly completable one.")
    private Instances.Pattern pattern = Instances.Pattern.UNIFORM;

    @Option(
            names = "--distribution",
            paramLabel = "KIND",
            description =
                    "The factors: uniform on (0, 1] (the default); normal; positive on [0.5, 2); or signed, which is that with random signs.")
    private Instances.Distribution distribution = Instances.Distribution.UNIFORM;

    @Mixin
    private StructureOptions shared = new StructureOptions();

    @Option(
            names = "--field",
            paramLabel = "real|complex",
            description = "complex gives the factors random phases, and the noise too.")
    private @Nullable Field field;

    @Option(
            names = "--noise",
            paramLabel = "SIGMA",
            description = "The standard deviation of the noise on each value's logarithm.")
    private double noise;

    @Option(names = "--seed", paramLabel = "N", description = "The seed; by default 1.")
    private long seed = 1;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to this file, in the format of its extension.")
    private @Nullable Path output;

    @Option(names = "--factors", paramLabel = "FILE", description = "Write the hidden factors too.")
    private @Nullable Path factors;

    @Override
    protected int run(Terminal terminal) throws IOException {
        int[] sizes = Objects.requireNonNull(
                ReadSettings.DEFAULTS.with("shape", shape).shape());
        if (!(noise >= 0 && noise < Double.POSITIVE_INFINITY)) {
            throw new InputException("--noise must be 0 or more, not " + noise);
        }
        checkPaths(Arrays.asList(output, factors));
        Job job = new Job(settings());
        job.progress("generating");
        Instances instance = checked(
                "generate",
                new Instances.Recipe(
                        sizes,
                        shared.structure(),
                        shared.field(field),
                        pattern,
                        count(sizes),
                        distribution,
                        noise,
                        seed),
                Instances::of);
        LabelledTensor table = LabelledTensor.of(instance.entries());
        job.progress("writing");
        if (factors != null) {
            FactorWriter.write(instance.truth(), null, table.modes(), factors);
        }
        if (output == null) {
            EntryWriter.writeIndexLines(table, terminal.out(), job);
        } else {
            EntryWriter.write(table, output, Layout.LONG, job);
        }
        return ExitCode.OK;
    }

    private int count(int[] sizes) {
        if ((entries != null && density != null)
                || (pattern == Instances.Pattern.STRONG && (entries != null || density != null))) {
            throw new InputException(
                    "give one of --entries, --density and --pattern strong, since each sets the number of entries");
        }
        if (density != null && !(density > 0 && density <= 1)) {
            throw new InputException("--density must be above 0 and at most 1, not " + density);
        }
        double cells = Cells.distinct(sizes, shared.structure() == Structure.SYMMETRIC);
        double usual = Math.min(
                Math.ceil(cells / 3),
                (double) ENTRIES_PER_INDEX * Arrays.stream(sizes).max().orElseThrow());
        return entries != null ? entries : (int) Math.max(1, density == null ? usual : Math.rint(density * cells));
    }
}
