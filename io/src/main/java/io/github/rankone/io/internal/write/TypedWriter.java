package io.github.rankone.io.internal.write;

import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.internal.table.Format;
import io.github.rankone.io.internal.table.TypedColumn;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes tables in the formats whose columns have types. */
final class TypedWriter {
    /** The rows of one of Parquet's row groups. */
    private static final int GROUP_ROWS = 1 << 18;

    private TypedWriter() {}

    static void write(TableRows rows, Format format, OutputStream out) throws IOException {
        if (format == Format.COLUMNS) {
            ColumnsWriter.write(rows.headings(), next(rows, Entries.MAX_COUNT), out);
            return;
        }
        ParquetWriter writer = new ParquetWriter(
                rows.headings(),
                IntStream.range(0, rows.labelCount())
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

    /** The next rows, up to so many, as columns in the order of the headings. */
    private static List<TypedColumn> next(TableRows rows, int most) {
        TableRows.Kind[] kinds = new TableRows.Kind[rows.headings().size()];
        Arrays.setAll(kinds, at -> at < rows.labelCount() ? TableRows.Kind.WORD : rows.kind(at));
        List<Collected> columns =
                Stream.generate(Collected::new).limit(kinds.length).toList();
        DoubleStream.Builder imaginary = DoubleStream.builder();
        for (int count = 0; count < most && rows.next(); count++) {
            for (int at = 0; at < kinds.length; at++) {
                if (kinds[at] == TableRows.Kind.WORD) {
                    String text = rows.text(at);
                    columns.get(at).texts.add(text.isEmpty() ? null : text);
                    continue;
                }
                double number = rows.number(at);
                columns.get(at).numbers.add(Double.isFinite(number) ? number : Double.NaN);
                if (kinds[at] == TableRows.Kind.COMPLEX) {
                    imaginary.add(Double.isNaN(number) ? number : rows.imaginary());
                }
            }
        }
        return IntStream.range(0, kinds.length)
                .<TypedColumn>mapToObj(at -> switch (kinds[at]) {
                    case WORD -> columns.get(at).texts.build();
                    case FLAG ->
                        new TypedColumn.Words(
                                columns.get(at)
                                        .numbers
                                        .build()
                                        .mapToLong(flag -> (long) flag)
                                        .toArray(),
                                new BitSet(),
                                TypedColumn.Meaning.FLAG);
                    case NUMBER ->
                        new TypedColumn.Numbers(columns.get(at).numbers.build().toArray(), null);
                    case COMPLEX ->
                        new TypedColumn.Numbers(
                                columns.get(at).numbers.build().toArray(),
                                imaginary.build().toArray());
                })
                .toList();
    }

    /** One column as its rows come: labels or numbers. */
    private static final class Collected {
        final TypedColumn.Texts.Builder texts = new TypedColumn.Texts.Builder();
        final DoubleStream.Builder numbers = DoubleStream.builder();
    }
}
