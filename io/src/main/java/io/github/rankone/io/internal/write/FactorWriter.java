package io.github.rankone.io.internal.write;

import io.github.rankone.LimitException;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.pattern.Components;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.Format;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.NumberText;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes factors: as a Tensor Toolbox ktensor, .npz, .mat, CSV or TSV. */
public final class FactorWriter {
    private FactorWriter() {}

    /** Refuses a name whose extension is no format for factors. */
    public static void checkFormat(Path path) {
        formatOf(path);
    }

    public static boolean isTable(Path path) {
        return formatOf(path).isTable();
    }

    /** Whether it is a table that only {@link SheetWriter} writes. */
    public static boolean isTyped(Path path) {
        return formatOf(path).isTyped();
    }

    private static Format formatOf(Path path) {
        String name = String.valueOf(path.getFileName());
        Format format = name.indexOf('.') < 0 ? Format.CSV : Format.ofFile(name);
        if (format == null || format == Format.XLSX || format == Format.NPY || format == Format.MTX) {
            throw new InputException("cannot write factors to " + path
                    + ": its extension must be .csv, .tsv, .parquet, .ktensor, .npz or .mat");
        }
        return format;
    }

    public static void write(Factors factors, int @Nullable [][] components, List<Mode> modes, Path path) {
        Format format = formatOf(path);
        long numbers = modes.stream().mapToLong(Mode::size).sum();
        if (numbers > CellWriter.MAX_CELLS) {
            throw new LimitException("the factors hold " + numbers + " numbers, and at most " + CellWriter.MAX_CELLS
                    + " are written; leave out --shape, so that only the indices in use are kept");
        }
        AtomicFile.writeGzippedByName(path, out -> {
            switch (format) {
                case NPZ -> NumpyWriter.writeArchive(arrays(factors, modes), modes, out);
                case MAT -> MatWriter.write(arrays(factors, modes), modes, out);
                case CSV -> writeTable(factors, components, modes, ',', out);
                case TSV -> writeTable(factors, components, modes, '\t', out);
                default ->
                    writeKruskalTensor(1, factors.scale(), modes, (mode, index) -> number(factors, mode, index), out);
            }
        });
    }

    /** Writes a sum of terms, whose factors are by mode, label and term, in a format that is no table. */
    public static void writeTerms(double[][][] factors, double scale, double offset, List<Mode> modes, Path path) {
        Format format = formatOf(path);
        if (offset != 0 && format != Format.NPZ && format != Format.MAT) {
            throw new InputException(
                    "a ktensor has no room for the offset of the log transform; write .csv, .npz or .mat");
        }
        int rank = factors[0][0].length;
        Map<String, DenseCells> arrays = new LinkedHashMap<>();
        arrays.put("scale", new DenseCells(new int[0], new double[] {scale}, null));
        arrays.put("offset", new DenseCells(new int[0], new double[] {offset}, null));
        for (int mode = 0; mode < factors.length; mode++) {
            double[][] rows = factors[mode];
            double[] numbers = new double[rows.length * rank];
            // MATLAB stores a matrix by columns, and NumPy by rows.
            Arrays.setAll(
                    numbers,
                    at -> format == Format.MAT ? rows[at % rows.length][at / rows.length] : rows[at / rank][at % rank]);
            arrays.put("factor" + (mode + 1), new DenseCells(new int[] {rows.length, rank}, numbers, null));
        }
        AtomicFile.writeGzippedByName(path, out -> {
            switch (format) {
                case NPZ -> NumpyWriter.writeArchive(arrays, modes, out);
                case MAT -> MatWriter.write(arrays, modes, out);
                default ->
                    writeKruskalTensor(
                            rank,
                            scale,
                            modes,
                            (mode, index) -> Arrays.stream(factors[mode][index])
                                    .mapToObj(NumberText::exact)
                                    .collect(Collectors.joining(" ")),
                            out);
            }
        });
    }

    private static Map<String, DenseCells> arrays(Factors factors, List<Mode> modes) {
        Map<String, DenseCells> arrays = new LinkedHashMap<>();
        arrays.put("scale", new DenseCells(new int[0], new double[] {factors.scale()}, null));
        for (int mode = 0; mode < modes.size(); mode++) {
            double[] imaginary = factors.imaginary() == null ? null : factors.imaginaryVector(mode);
            int[] shape = {modes.get(mode).size()};
            arrays.put("factor" + (mode + 1), new DenseCells(shape, factors.realVector(mode), imaginary));
        }
        return arrays;
    }

    private static void writeTable(
            Factors factors, int @Nullable [][] components, List<Mode> modes, char delimiter, OutputStream out)
            throws IOException {
        TextWriter writer = new TextWriter(out);
        writer.fields(List.of("mode", "label", "factor", "component"), delimiter)
                .line("");
        writer.fields(List.of("scale", ""), delimiter).line(delimiter + NumberText.exact(factors.scale()) + delimiter);
        for (int mode = 0; mode < modes.size(); mode++) {
            for (int index = 0; index < modes.get(mode).size(); index++) {
                double component = Components.at(components, mode, index);
                writer.fields(List.of(modes.get(mode).name(), modes.get(mode).label(index)), delimiter)
                        .line(delimiter
                                + number(factors, mode, index)
                                + delimiter
                                + (Double.isNaN(component) ? "" : NumberText.exact(component)));
            }
        }
        writer.flush();
    }

    private static void writeKruskalTensor(
            int rank, double scale, List<Mode> modes, BiFunction<Integer, Integer, String> row, OutputStream out)
            throws IOException {
        TextWriter writer = new TextWriter(out);
        writer.toolboxHeader("ktensor", modes);
        writer.line(Integer.toString(rank));
        writer.line(String.join(" ", Collections.nCopies(rank, NumberText.exact(scale))));
        for (int mode = 0; mode < modes.size(); mode++) {
            writer.line("matrix\n2\n" + modes.get(mode).size() + " " + rank);
            for (int index = 0; index < modes.get(mode).size(); index++) {
                writer.line(row.apply(mode, index));
            }
        }
        writer.flush();
    }

    private static String number(Factors factors, int mode, int index) {
        return NumberText.exact(factors.real(mode, index), factors.imaginary(mode, index));
    }
}
