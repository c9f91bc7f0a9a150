package io.github.rankone.io;

import io.github.rankone.internal.bounds.CellBounds;
import io.github.rankone.internal.fit.Fit;
import io.github.rankone.internal.inference.Definitions;
import io.github.rankone.internal.inference.IntervalSettings;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.internal.read.CellListReader;
import io.github.rankone.io.internal.read.TableReader;
import io.github.rankone.io.internal.result.AlignedData;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.IndexedCells;
import io.github.rankone.io.internal.result.ResultCells;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.solve.TableCells;
import io.github.rankone.io.internal.summary.Wording;
import io.github.rankone.io.internal.table.CellList;
import io.github.rankone.io.internal.table.Groups;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.write.CellWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A result's cells, to be written: a column for each column of labels, the value and the status, and where they are known
 * whether the cell was given and its interval or bounds. A cell that the data do not determine has no value. With
 * covariates the cells are the rows of the data, unless others are listed. Immutable.
 */
public final class CellTable {
    private final AbstractResult result;
    private final @Nullable LabelledTensor data;

    /** Whether the data were brought to the result, and so ask for the intervals that a large fit does not have. */
    private final boolean brought;

    private final @Nullable CellList listed;
    private final boolean fillUndetermined;

    CellTable(
            AbstractResult result,
            @Nullable LabelledTensor data,
            boolean brought,
            @Nullable CellList listed,
            boolean fillUndetermined) {
        this.result = result;
        this.data = data;
        this.brought = brought;
        this.listed = listed;
        this.fillUndetermined = fillUndetermined;
    }

    /**
     * Only the cells that a file lists, one to a row, with any covariates. One with an unknown label is free. The path
     * {@code -} is standard input.
     */
    public CellTable only(Path list) {
        return only(list, false);
    }

    /** The same, with all the list's columns before the value, as they stand. */
    public CellTable joinedTo(Path list) {
        return only(list, true);
    }

    private CellTable only(Path list, boolean keepColumns) {
        CellList cells = CellListReader.read(
                TableReader.local(list),
                result.saved.columns(),
                result.saved.input(),
                keepColumns,
                new Job(result.settings));
        return new CellTable(result, data, brought, cells, fillUndetermined);
    }

    /** What is probably not meant in the list of cells, and which groups have none, for a person. */
    public List<String> warnings() {
        List<String> unsolved = IntStream.range(0, result.saved.parts().size())
                .filter(group -> !result.saved.parts().get(group).hasCells())
                .mapToObj(group -> String.join(" / ", result.saved.labels().get(group)))
                .toList();
        return Stream.concat(
                        Stream.ofNullable(listed == null ? null : listed.warning()),
                        unsolved.isEmpty()
                                ? Stream.empty()
                                : Stream.of(
                                        "these groups have no factors, so none of their cells has a value or counts as observed: "
                                                + Messages.list(unsolved)))
                .toList();
    }

    /**
     * Sets the level of the cells' intervals, which is otherwise that of the result.
     *
     * @param level the share of cases that an interval is to cover
     * @return a copy with that level
     * @throws IllegalArgumentException unless the level is above 0 and below 1, and the result is a fit or an imputation
     */
    public CellTable withLevel(double level) {
        if (!result.saved.isImputation() && !result.saved.method().equals("fit")) {
            throw new IllegalArgumentException("a completion has no intervals, and its bounds hold at every level");
        }
        TableResult changed = result.saved.withCellsAt(IntervalSettings.checkLevel(level));
        return new CellTable(
                AbstractResult.of(changed, result.name, result.settings), data, brought, listed, fillUndetermined);
    }

    /** {@return a copy without what the data add: which cells were given, their bounds, and a large fit's intervals} */
    public CellTable withoutData() {
        return new CellTable(result, null, false, listed, fillUndetermined);
    }

    /** Shows one of its possible values for a cell that is not determined. That number says nothing about the data. */
    public CellTable withUndeterminedFilled() {
        return new CellTable(result, data, brought, listed, true);
    }

    /**
     * Writes the cells, atomically, in the format of the name's extension. The layout applies to CSV, TSV and xlsx.
     *
     * @return what a person should know about the columns, if anything
     */
    public Optional<String> write(Path file, Layout layout) {
        CellList rows = rows();
        CellWriter.checkSize(result.saved.columns(), count(rows), file, Objects.requireNonNull(layout));
        boolean valuesOnly = !CellWriter.holdsDetails(file, layout);
        if (valuesOnly && listed != null) {
            throw new InputException(
                    "cannot write " + file + ": listed cells go to a long table, in .csv, .tsv, .xlsx or .parquet");
        }
        Set<String> notes = new LinkedHashSet<>();
        writer(rows, !valuesOnly, notes).write(file, layout);
        return valuesOnly && (result.isBounded() || result.saved.isImputation())
                ? Optional.of(file + " has no room for the " + (result.isBounded() ? "bounds" : "intervals")
                        + "; the long layout of .csv, .tsv, .xlsx and .parquet has")
                : notes.stream().findFirst();
    }

    /** The same as long CSV to a stream, which is flushed and left open. */
    public Optional<String> write(OutputStream out) throws IOException {
        CellList rows = rows();
        CellWriter.checkSize(count(rows));
        Set<String> notes = new LinkedHashSet<>();
        writer(rows, true, notes).write(out);
        return notes.stream().findFirst();
    }

    /** Null for all cells. */
    private @Nullable CellList rows() {
        List<String> covariates = result.saved.input().covariates();
        if (listed != null || covariates.isEmpty()) {
            return listed;
        }
        if (data == null) {
            throw new InputException(
                    "a cell of this fit needs its covariates; list the cells with " + Messages.list(covariates));
        }
        return CellList.ofRows(data, result.saved.columns(), covariates);
    }

    private double count(@Nullable CellList rows) {
        return rows != null ? rows.cells().size() : new TableCells(result.saved, null, null).count();
    }

    private CellWriter writer(@Nullable CellList rows, boolean withDetails, Set<String> notes) {
        Job job = new Job(result.settings);
        if (data == null && result.isBounded()) {
            notes.add("with --data FILE the cells get their lower and upper bounds");
        }
        if (data == null && result.saved.isImputation()) {
            notes.add("every value is the model's; with --data FILE the given cells show their own");
        }
        List<LabelledTensor> tables = data == null ? List.of() : tablesOfParts(data, job);
        TableCells.Details details = (part, cells, count) ->
                details(result.saved.parts().get(part), tables.get(part), cells, count, withDetails, notes, job);
        return new CellWriter(
                new TableCells(result.saved, rows, data == null ? null : details), fillUndetermined, rows, job);
    }

    /** The rows of each part, out of data that have the result's groups. */
    private List<LabelledTensor> tablesOfParts(LabelledTensor whole, Job job) {
        if (!(result.saved.answer() instanceof TableResult.Grouped grouped)) {
            return List.of(whole);
        }
        Groups split = new Groups(whole, job);
        Map<List<String>, Integer> places =
                IntStream.range(0, split.count()).boxed().collect(Collectors.toMap(split::labels, group -> group));
        return grouped.labels().stream()
                .map(each -> split.table(Objects.requireNonNull(places.get(each))))
                .toList();
    }

    private IndexedCells details(
            TableResult saved,
            LabelledTensor table,
            @Nullable List<int[]> wanted,
            double count,
            boolean withBounds,
            Set<String> notes,
            Job job) {
        AlignedData aligned = brought ? AlignedData.of(table, saved) : new AlignedData(table.observations(), -1);
        if (saved.isImputation()) {
            return IndexedCells.of(saved, aligned.rows().informative());
        }
        Entries given = aligned.rows().informative().entries();
        if (brought
                && saved.answer() instanceof FitFigures large
                && large.covariance() == null
                && !large.model().isComplex()) {
            job.progress("computing intervals");
            Fit fit = aligned.restore(large, Definitions.CURRENT, job);
            return new ResultCells(
                    saved.with(large.with(fit.model(), null)),
                    given,
                    fit.covariances().forCells(count, job));
        }
        ResultCells cells = new ResultCells(saved, given);
        if (withBounds && result.isBounded() && saved.outcome() instanceof Completion completion) {
            CellBounds bounds = new CellBounds(given, completion, saved.precision(), job);
            cells.withBounds(wanted == null ? bounds.ofAllCells() : bounds.among(wanted));
            if (!bounds.areExact(count)) {
                notes.add("lower and upper hold, but may be wider than they need be: they are exact for up to "
                        + CellBounds.EXACT_LABELS + " labels and " + Wording.amount(CellBounds.EXACT_CELLS) + " cells");
            }
        }
        return cells;
    }
}
