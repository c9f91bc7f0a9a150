package io.github.rankone.io.internal.solve;

import io.github.rankone.impute.internal.choice.Scale;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.result.ImputeFigures;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.write.FactorWriter;
import io.github.rankone.io.internal.write.SheetWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the factors of an imputation with a fixed rank. The sum of the terms, plus the offset, is a cell's transformed value. */
public final class TermSheets {

    private TermSheets() {}

    /** A table has a column for each term. The other formats have a matrix for each mode, with a row for each label. */
    public static void write(TableResult result, Path file) {
        if (FactorWriter.isTable(file)) {
            int rank = result.parts().stream()
                    .map(TermSheets::figures)
                    .flatMap(Optional::stream)
                    .mapToInt(ImputeFigures::rank)
                    .max()
                    .orElseThrow();
            Stream<String> terms = IntStream.rangeClosed(1, rank).mapToObj(term -> "term" + term);
            GroupSheets.write(
                    result, Stream.concat(Stream.of("mode", "label"), terms).toList(), TermSheets::lines, file);
            return;
        }
        ImputeFigures figures = figures(result)
                .orElseThrow(
                        () -> new InputException("the factors of groups go to a table, in .csv, .tsv or .parquet"));
        Scale scale = figures.model().ensemble().scale();
        FactorWriter.writeTerms(
                figures.model().ensemble().members().get(0).factors(),
                scale.unit(),
                scale.centre(),
                result.modes(),
                file);
    }

    private static Optional<ImputeFigures> figures(TableResult result) {
        return result.answer() instanceof ImputeFigures figures ? Optional.of(figures) : Optional.empty();
    }

    private static List<SheetWriter.Line> lines(TableResult result) {
        if (!(result.answer() instanceof ImputeFigures figures)) {
            return List.of();
        }
        Scale scale = figures.model().ensemble().scale();
        double[] units = new double[figures.rank()];
        Arrays.fill(units, scale.unit());
        List<SheetWriter.Line> lines = new ArrayList<>(List.of(new SheetWriter.Line(List.of("scale", ""), units)));
        if (scale.centre() != 0) {
            lines.add(new SheetWriter.Line(
                    List.of("offset", ""), Arrays.copyOf(new double[] {scale.centre()}, units.length)));
        }
        double[][][] factors = figures.model().ensemble().members().get(0).factors();
        for (int mode = 0; mode < factors.length; mode++) {
            Mode labels = result.modes().get(mode);
            for (int label = 0; label < labels.size(); label++) {
                lines.add(new SheetWriter.Line(List.of(labels.name(), labels.label(label)), factors[mode][label]));
            }
        }
        return lines;
    }
}
