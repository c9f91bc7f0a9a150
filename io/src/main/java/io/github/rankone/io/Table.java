package io.github.rankone.io;

import io.github.rankone.FitSettings;
import io.github.rankone.Inconclusive;
import io.github.rankone.LimitException;
import io.github.rankone.Outcome;
import io.github.rankone.PartialTensor;
import io.github.rankone.RankOne;
import io.github.rankone.Settings;
import io.github.rankone.impute.ImputeSettings;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.io.internal.read.CellListReader;
import io.github.rankone.io.internal.read.TableReader;
import io.github.rankone.io.internal.read.column.MemoryColumns;
import io.github.rankone.io.internal.read.meaning.TableBuilder;
import io.github.rankone.io.internal.solve.Imputing;
import io.github.rankone.io.internal.solve.Solver;
import io.github.rankone.io.internal.table.CellSpace;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Message;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import io.github.rankone.io.internal.table.TypedColumn;
import io.github.rankone.io.internal.write.EntryWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * The given cells of a table, with the labels of its modes. Immutable and thread-safe.
 *
 * <pre>{@code
 * Table table = Table.read(Path.of("triangle.csv"));
 * Result result = table.fit(FitSettings.defaults().withLoss(Loss.POISSON));
 * double paid = result.cell("2025", "24").value();
 * }</pre>
 *
 * <p>Bad input, and a file that cannot be read or written, raise {@link InputException}. Reaching a limit of time, memory
 * or size raises {@link LimitException}, except while solving, where it makes the result inconclusive.
 */
public final class Table {
    final LabelledTensor data;
    final ReadSettings options;

    /** What to call the table in a message. */
    final String name;

    private Table(LabelledTensor data, ReadSettings options, String name) {
        this.data = data;
        this.options = options;
        this.name = name;
    }

    /** Reads a file in any format, inferring how. */
    public static Table read(Path file) {
        return read(file, ReadOptions.defaults(), Settings.defaults());
    }

    /** Reads a file in any format. The path {@code -} is standard input. The settings give the threads and the time. */
    public static Table read(Path file, ReadOptions options, Settings settings) {
        String name = TableReader.nameOf(file.toString());
        Job job = new Job(settings);
        job.progress("reading " + name);
        ReadContext reading = new ReadContext(options.settings, job);
        LabelledTensor data = TableReader.read(TableReader.local(file), reading);
        return new Table(data, reading.settled(), name);
    }

    /** A tensor's entries, with the labels 1, 2, 3 and so on. */
    public static Table of(PartialTensor tensor) {
        Entries entries = Entries.of(tensor);
        ReadSettings options =
                ReadSettings.DEFAULTS.withStructure(entries.structure()).withComplex(entries.imaginary() != null);
        return new Table(LabelledTensor.of(entries), options, "a tensor");
    }

    /** Starts a table from columns, with one entry in each row. */
    public static Builder builder() {
        return new Builder();
    }

    /** The names of the modes. */
    public List<String> modes() {
        return data.modes().stream().map(Mode::name).toList();
    }

    /** One mode's labels, in the order of its indices. */
    public List<String> labels(int mode) {
        return data.modes().get(mode).labels();
    }

    /** The heading of the values, or "value" where they have none. */
    public String valueName() {
        return data.valueName();
    }

    /** The entries by index. */
    public PartialTensor tensor() {
        return data.entries();
    }

    /**
     * Says where an entry stands in its file.
     *
     * @param position the entry's place in {@link #tensor()}, from 0
     * @return its line, or its row in a sheet or a typed table, from 1; 0 if the format has none
     */
    public int line(int position) {
        return data.line(Objects.checkIndex(position, data.entries().count()));
    }

    /** How the table was read, in one line, for a person. */
    public String description() {
        return data.description();
    }

    /** What the reader inferred, for a person. */
    public List<String> notes() {
        return Message.texts(diagnostics(), Diagnostic.Severity.NOTE);
    }

    /** What is probably not meant, for a person. Show these: a right answer to a misread file is wrong. */
    public List<String> warnings() {
        return Message.texts(diagnostics(), Diagnostic.Severity.WARNING);
    }

    /** The notes and the warnings as values with codes, in the order in which they arose. */
    public List<Diagnostic> diagnostics() {
        return data.diagnostics();
    }

    /**
     * Completes the table, as {@link RankOne#complete} does.
     *
     * @throws IllegalArgumentException if the settings' field or rounding does not suit the values
     */
    public Result complete(Settings settings) {
        return new Result(Solver.complete(data, options, suiting(settings)), name, false, settings);
    }

    /** These settings, with a tolerance that suits values in single or half precision if the table has such, and none was set. */
    public Settings suiting(Settings settings) {
        return data.tolerance() == 0 || settings.hasPrecision() ? settings : settings.withTolerance(data.tolerance());
    }

    /**
     * The result of another method of completion, such as those of {@code rankone-relax}, on {@link #tensor()}.
     *
     * @throws IllegalArgumentException if the outcome does not hold for these entries
     */
    public Result resultOf(String method, Outcome outcome, MethodTrace trace, Settings settings) {
        if (!(outcome instanceof Inconclusive)
                && !RankOne.verify(
                                tensor(),
                                outcome,
                                Precision.of(settings)
                                        .applyTo(Settings.defaults().withField(settings.field())))
                        .holds()) {
            throw new IllegalArgumentException("the outcome does not hold for this table");
        }
        requirePlain("the " + method + " method");
        return new Result(
                Solver.completed(method, outcome, trace, data, options, settings, Job.unlimited(1)),
                name,
                false,
                settings);
    }

    private void requirePlain(String task) {
        if (!options.by().isEmpty() || !options.covariates().isEmpty() || new CellSpace(data.modes()).isCombined()) {
            throw new InputException(task + " takes neither groups, covariates nor combined modes");
        }
    }

    /**
     * Fits the table, as {@link RankOne#fit} does. Its own columns of weights and exposures go before the settings'.
     *
     * @throws InputException if the loss cannot take an entry, with its line and labels
     * @throws IllegalArgumentException if the settings' weights do not suit the entries
     */
    public Result fit(FitSettings settings) {
        return new Result(Solver.fit(data, options, settings), name, false, settings.settings());
    }

    /**
     * Predicts every cell from a sum of rank-1 terms, for data that are not rank 1. The table's column of weights says how precise each entry is.
     *
     * @param settings the seed, and any fixed rank or transform
     * @return the imputation, which is inconclusive if the entries are too few or a limit is reached
     * @throws InputException if the table is complex or symmetric, has one mode, has exposures or covariates, or has a value that the transform cannot take
     */
    public Imputation impute(ImputeSettings settings) {
        ImputeSettings suited = ImputeSettings.of(suiting(settings.settings()))
                .withTransform(settings.transform())
                .withSeed(settings.seed())
                .withLevel(settings.level());
        suited = settings.rank().isPresent() ? suited.withRank(settings.rank().getAsInt()) : suited;
        return new Imputation(Imputing.impute(data, options, suited), name, settings.settings());
    }

    /** The fewest further cells whose values would make a real or Hermitian completion unique. */
    public Suggestions suggest(Settings settings) {
        requirePlain("suggest");
        return new Suggestions(data, null, new Job(settings));
    }

    /** The same, from a file that lists the cells that can be measured. */
    public Suggestions suggest(Path candidates, Settings settings) {
        requirePlain("suggest");
        Job job = new Job(settings);
        return new Suggestions(
                data, List.of(CellListReader.readKnown(TableReader.local(candidates), data.modes(), job)), job);
    }

    /** Writes the entries, atomically, in the format of the name's extension. Returns what that format loses, if anything. */
    public Optional<String> write(Path file, Layout layout, Settings settings) {
        EntryWriter.write(data, file, layout, new Job(settings));
        List<String> losses = new ArrayList<>();
        if (EntryWriter.losesLabels(data, file)) {
            losses.add(file
                    + " cannot hold labels, so it has their positions; .csv, .xlsx, .parquet, .npz and .mat keep them");
        }
        if (data.weights() != null || data.exposure() != null) {
            losses.add(file + " has the values without their weights and exposures");
        }
        return losses.stream().reduce((one, other) -> one + "; " + other);
    }

    /** Writes the entries as CSV to a stream, which is flushed and left open. */
    public void write(OutputStream out, Layout layout, Settings settings) throws IOException {
        EntryWriter.writeCsv(data, layout, out, new Job(settings));
    }

    @Override
    public String toString() {
        return "Table[modes=" + data.modes() + ", entries=" + data.entries().count() + "]";
    }

    /** Collects named columns of one length. The arrays are copied. Labels are taken as they are, in the order in which they first come, or sorted if all are numbers. So look indices up in {@link Table#labels}. Not thread-safe. */
    public static final class Builder {
        private final MemoryColumns columns = new MemoryColumns();

        private Builder() {}

        /** Adds a column of labels. */
        public Builder labels(String name, String... labels) {
            columns.add(name, TypedColumn.Texts.of(labels.length, row -> labels[row]));
            return this;
        }

        /** Adds a column of labels in bulk: row r has the label at {@code codes[r]}, which counts from 0. */
        public Builder labels(String name, int[] codes, List<String> labels) {
            columns.add(name, new TypedColumn.Texts(codes.clone(), List.copyOf(labels), false));
            return this;
        }

        /** Adds a column of numbers. A value that is NaN is missing. */
        public Builder numbers(String name, double... numbers) {
            columns.add(name, new TypedColumn.Numbers(numbers.clone(), null));
            return this;
        }

        /** The table whose modes are the columns of labels, and whose values are the one column of numbers. */
        public Table build() {
            return build(ReadOptions.defaults());
        }

        /** The table in which the columns have the roles that the options give them, as those of a long file would. */
        public Table build(ReadOptions options) {
            ReadContext reading = new ReadContext(options.settings, new Job(Settings.defaults()));
            LabelledTensor data = TableBuilder.build(columns.toFrame(reading), reading);
            return new Table(data, reading.settled(), "columns");
        }
    }
}
