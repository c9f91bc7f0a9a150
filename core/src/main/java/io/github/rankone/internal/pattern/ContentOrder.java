package io.github.rankone.internal.pattern;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.LogFactors;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A copy of some rows, with the rows and the labels in an order that only their contents decide. A search that has several
 * possible outcomes, such as one for signs or from random starts, runs on the copy and so cannot depend on the order of a file.
 *
 * @param rows the copy, which keeps the positions of the rows
 * @param columns its columns, which are laid out like the original ones
 * @param originalRows for each row of the copy, the original one
 * @param originalColumns for each column of the copy, the original one
 */
public record ContentOrder(Observations rows, Columns columns, int[] originalRows, int[] originalColumns) {
    public static ContentOrder of(Observations data, Columns columns, Job job) {
        Design design = Design.of(data.entries(), columns);
        RowContents contents = new RowContents(data, design, job);
        int[] originalColumns = IntStream.range(0, columns.count()).toArray();
        for (int mode : columns.vectors()) {
            int first = columns.offset(mode);
            System.arraycopy(
                    contents.columnOrder(first, first + columns.length(mode)),
                    0,
                    originalColumns,
                    first,
                    columns.length(mode));
        }
        int[] places = new int[originalColumns.length];
        for (int column = 0; column < places.length; column++) {
            places[originalColumns[column]] = column;
        }
        int[] originalRows = contents.rowOrder(0);
        Observations sorted = data.select(originalRows, job);
        int[] shape = IntStream.range(0, columns.order()).map(columns::length).toArray();
        int[][] indices = new int[shape.length][];
        Arrays.setAll(
                indices,
                mode -> Arrays.stream(originalRows)
                        .map(row -> places[design.column(row, mode)] - columns.offset(mode))
                        .toArray());
        Entries entries = new Entries(
                shape,
                columns.structure(),
                sorted.count(),
                indices,
                sorted.entries().values(),
                sorted.entries().imaginary());
        return new ContentOrder(
                sorted.on(new Batch(entries, sorted.batch().positions())),
                Columns.dense(shape, columns.structure()),
                originalRows,
                originalColumns);
    }

    /** Factors of the copy, on the original columns. */
    public LogFactors restored(LogFactors point) {
        double[] logs = new double[originalColumns.length];
        double[] turns = new double[logs.length];
        for (int column = 0; column < logs.length; column++) {
            logs[originalColumns[column]] = point.logs()[column];
            turns[originalColumns[column]] = point.turns()[column];
        }
        return new LogFactors(logs, turns, point.slopes());
    }
}
