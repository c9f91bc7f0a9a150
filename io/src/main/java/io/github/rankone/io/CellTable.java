package io.github.rankone.io;

import io.github.rankone.internal.bounds.CellBounds;
import io.github.rankone.internal.inference.Covariances;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.io.internal.read.CellListReader;
import io.github.rankone.io.internal.read.TableReader;
import io.github.rankone.io.internal.result.ResultCells;
import io.github.rankone.io.internal.result.SavedFit;
import io.github.rankone.io.internal.summary.Wording;
import io.github.rankone.io.internal.table.CellList;
import io.github.rankone.io.internal.write.CellWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A result's cells, to be written: a column for each mode, the value and the status, and where they are known whether the
 * cell was given and its interval or bounds. A cell that the data do not determine has no value. Immutable.
 */
public final class CellTable {
    private final Result result;
    private final @Nullable Observations data;

    /** The rows from which a large fit gets its intervals; null if it is to have none, or has its own. */
    private final @Nullable Observations fitted;

    private final @Nullable CellList listed;
    private final boolean fillUndetermined;

    CellTable(
            Result result,
            @Nullable Observations data,
            @Nullable Observations fitted,
            @Nullable CellList listed,
            boolean fillUndetermined) {
        this.result = result;
        this.data = data;
        this.fitted = fitted;
        this.listed = listed;
        this.fillUndetermined = fillUndetermined;
    }

    /** Only the cells that a text file lists, one to a line. One with an unknown label is free. The path {@code -} is standard input. */
    public CellTable only(Path list) {
        return only(list, false);
    }

    /** The same, with all the list's columns before the value, as they stand. */
    public CellTable joinedTo(Path list) {
        return only(list, true);
    }

    private CellTable only(Path list, boolean keepColumns) {
        CellList cells = CellListReader.read(
                TableReader.local(list), result.saved.modes(), keepColumns, new Job(result.settings));
        return new CellTable(result, data, fitted, cells, fillUndetermined);
    }

    /** What is probably not meant in the list of cells, for a person. */
    public List<String> warnings() {
        return Stream.ofNullable(listed == null ? null : listed.warning()).toList();
    }

    /** Shows one of its possible values for a cell that is not determined. That number says nothing about the data. */
    public CellTable withUndeterminedFilled() {
        return new CellTable(result, data, fitted, listed, true);
    }

    /**
     * Writes the cells, atomically, in the format of the name's extension. The layout applies to CSV, TSV and xlsx.
     *
     * @return what a person should know about the columns, if anything
     */
    public Optional<String> write(Path file, Layout layout) {
        CellWriter.checkSize(result.saved.modes(), listed, file, Objects.requireNonNull(layout));
        boolean valuesOnly = !CellWriter.holdsDetails(file, layout);
        Prepared prepared = prepare(!valuesOnly);
        prepared.writer.write(file, layout);
        return valuesOnly && result.isBounded()
                ? Optional.of(file + " has no room for the bounds; the long layout of .csv, .tsv and .xlsx has")
                : prepared.note;
    }

    /** The same as long CSV to a stream, which is flushed and left open. */
    public Optional<String> write(OutputStream out) throws IOException {
        if (listed == null) {
            CellWriter.checkSize(result.saved.modes());
        }
        Prepared prepared = prepare(true);
        prepared.writer.write(out);
        return prepared.note;
    }

    private record Prepared(CellWriter writer, Optional<String> note) {}

    private Prepared prepare(boolean withBounds) {
        Job job = new Job(result.settings);
        double count = listed != null ? listed.cells().length : Cells.count(result.saved.shape());
        Entries given = data == null ? null : data.informative().entries();
        ResultCells cells = new ResultCells(result.saved, given);
        if (fitted != null && result.saved.answer() instanceof SavedFit fit) {
            job.progress("computing intervals");
            cells = new ResultCells(result.saved, given, Covariances.forCells(count, fit.model(), fitted, job));
        }
        String note = result.isBounded() ? "with --data FILE the cells get their lower and upper bounds" : null;
        CellBounds bounds = given == null || !withBounds ? null : result.cellBounds(given);
        if (bounds != null) {
            cells.withBounds(listed == null ? bounds.ofAllCells() : bounds.among(listed.known()));
            note = bounds.areExact(count)
                    ? null
                    : "lower and upper hold, but may be wider than they need be: they are exact for up to "
                            + CellBounds.EXACT_LABELS + " labels and " + Wording.amount(CellBounds.EXACT_CELLS)
                            + " cells";
        }
        return new Prepared(new CellWriter(cells, fillUndetermined, listed, job), Optional.ofNullable(note));
    }
}
