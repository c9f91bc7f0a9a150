package io.github.rankone.io.internal.write;

import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.internal.table.Format;
import io.github.rankone.io.internal.table.TypedColumn;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes tables in the formats whose columns have types. */
final class TypedWriter {
    /** The rows of one of Parquet's row groups. */
    private static final int GROUP_ROWS = 1 << 18;

    private TypedWriter() {}

    static void write(Rows rows, Format format, OutputStream out) throws IOException {
        if (format == Format.COLUMNS) {
            ColumnsWriter.write(rows.headings(), next(rows, Entries.MAX_COUNT), out);
            return;
        }
        ParquetWriter writer = new ParquetWriter(
                rows.headings(),
                IntStream.range(0, rows.labelNames().size())
                        .mapToObj(column -> LabelType.of(rows.labels(column)))
                        .toList(),
                out);
        List<TypedColumn> group;
        do {
            group = next(rows, GROUP_ROWS);
            writer.add(group);
        } while (group.get(0).rows() == GROUP_ROWS);
        writer.finish();
    }

    static void write(List<String> headings, List<SheetWriter.Line> lines, Format format, OutputStream out)
            throws IOException {
        int labels = lines.isEmpty() ? headings.size() : lines.get(0).labels().size();
        List<TypedColumn> columns = new ArrayList<>();
        List<LabelType> types = new ArrayList<>();
        for (int column = 0; column < headings.size(); column++) {
            int at = column;
            if (column < labels) {
                TypedColumn.Texts texts = TypedColumn.Texts.of(
                        lines.size(), row -> orNull(lines.get(row).labels().get(at)));
                columns.add(texts);
                types.add(format == Format.PARQUET ? LabelType.of(texts.labels()) : LabelType.TEXT);
            } else {
                columns.add(new TypedColumn.Numbers(
                        lines.stream()
                                .mapToDouble(line -> finite(line.numbers()[at - labels]))
                                .toArray(),
                        null));
            }
        }
        if (format == Format.COLUMNS) {
            ColumnsWriter.write(headings, columns, out);
            return;
        }
        ParquetWriter writer = new ParquetWriter(headings, types, out);
        writer.add(columns);
        writer.finish();
    }

    private static @Nullable String orNull(String label) {
        return label.isEmpty() ? null : label;
    }

    private static double finite(double number) {
        return Double.isFinite(number) ? number : Double.NaN;
    }

    /** The next rows, up to so many, as columns in the order of the headings. */
    private static List<TypedColumn> next(Rows rows, int most) {
        int labels = rows.labelNames().size();
        List<Collected> columns =
                Stream.generate(Collected::new).limit(rows.headings().size()).toList();
        DoubleStream.Builder imaginary = DoubleStream.builder();
        for (int count = 0; count < most && rows.next(); count++) {
            for (int column = 0; column < labels; column++) {
                columns.get(column).texts.add(orNull(rows.label(column)));
            }
            columns.get(labels).numbers.add(rows.hasValue() ? rows.real() : Double.NaN);
            if (rows.complex()) {
                imaginary.add(rows.hasValue() ? rows.imaginary() : Double.NaN);
            }
            for (int detail = 0; labels + 1 + detail < columns.size(); detail++) {
                Collected column = columns.get(labels + 1 + detail);
                if (detail == 0) {
                    column.texts.add(rows.detail(0));
                } else {
                    column.numbers.add(finite(rows.detailNumber(detail)));
                }
            }
        }
        List<TypedColumn> typed = new ArrayList<>();
        for (int at = 0; at < columns.size(); at++) {
            Collected column = columns.get(at);
            if (at < labels || at == labels + 1) {
                typed.add(column.texts.build());
            } else if (at > labels && rows.detailNames().get(at - labels - 1).equals(CellRows.OBSERVED)) {
                typed.add(new TypedColumn.Words(
                        column.numbers.build().mapToLong(flag -> (long) flag).toArray(),
                        new BitSet(),
                        TypedColumn.Meaning.FLAG));
            } else {
                typed.add(new TypedColumn.Numbers(
                        column.numbers.build().toArray(),
                        at == labels && rows.complex() ? imaginary.build().toArray() : null));
            }
        }
        return typed;
    }

    /** One column as its rows come: labels or numbers. */
    private static final class Collected {
        final TypedColumn.Texts.Builder texts = new TypedColumn.Texts.Builder();
        final DoubleStream.Builder numbers = DoubleStream.builder();
    }
}
