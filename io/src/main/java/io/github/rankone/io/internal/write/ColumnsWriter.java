package io.github.rankone.io.internal.write;

import io.github.rankone.io.internal.table.ColumnsFormat;
import io.github.rankone.io.internal.table.TypedColumn;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/** Writes the {@link ColumnsFormat}. */
final class ColumnsWriter {
    private ColumnsWriter() {}

    static void write(List<String> names, List<TypedColumn> columns, OutputStream stream) throws IOException {
        stream.write(ColumnsFormat.MAGIC.getBytes(StandardCharsets.US_ASCII));
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(stream, 1 << 16));
        whole(columns.get(0).rows(), out);

        texts(names, out);
        for (TypedColumn column : columns) {
            if (column instanceof TypedColumn.Numbers numbers) {
                double[] imaginary = numbers.imaginary();
                kind(imaginary == null ? ColumnsFormat.Kind.REAL : ColumnsFormat.Kind.COMPLEX, out);
                for (int row = 0; row < numbers.rows(); row++) {
                    real(numbers.real()[row], out);
                    if (imaginary != null) {
                        real(imaginary[row], out);
                    }
                }
            } else if (column instanceof TypedColumn.Words flags) {
                kind(ColumnsFormat.Kind.FLAG, out);
                for (long flag : flags.words()) {
                    whole((int) flag, out);
                }
            } else {
                kind(ColumnsFormat.Kind.TEXT, out);
                texts(column.asTexts().labels(), out);
                for (int code : column.asTexts().codes()) {
                    whole(code, out);
                }
            }
        }
        out.flush();
    }

    @SuppressWarnings("EnumOrdinal") // The format is private, and changes with its two ends.
    private static void kind(ColumnsFormat.Kind kind, DataOutputStream out) throws IOException {
        whole(kind.ordinal(), out);
    }

    private static void whole(int number, DataOutputStream out) throws IOException {
        out.writeInt(Integer.reverseBytes(number));
    }

    private static void real(double number, DataOutputStream out) throws IOException {
        out.writeLong(Long.reverseBytes(Double.doubleToLongBits(number)));
    }

    private static void texts(List<String> texts, DataOutputStream out) throws IOException {
        byte[] bytes = texts.stream()
                .map(text -> text.replace('\0', '\uFFFD') + '\0')
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.UTF_8);
        whole(texts.size(), out);
        whole(bytes.length, out);
        out.write(bytes);
    }
}
