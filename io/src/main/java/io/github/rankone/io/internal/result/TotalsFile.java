package io.github.rankone.io.internal.result;

import io.github.rankone.Estimate;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.Format;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.write.SheetWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The totals of a fit's missing cells as rows of a table: the overall one first, with no mode or label, then each label's. */
public final class TotalsFile {
    public static final List<String> HEADINGS = List.of("mode", "label", "value", "standardError", "lower", "upper");

    private TotalsFile() {}

    public static void checkFormat(Path path) {
        Format format = Format.ofFile(path.toString());
        if (format != Format.CSV && format != Format.PARQUET) {
            throw new InputException("--totals writes CSV or Parquet, so give it a name that ends in .csv or .parquet");
        }
    }

    public static List<SheetWriter.Line> lines(SavedFit.Totals totals, List<Mode> modes) {
        List<SheetWriter.Line> lines =
                new ArrayList<>(List.of(line("", "", totals.overall().orElse(SavedFit.NO_ESTIMATE))));
        for (int mode = 0; mode < totals.byLabel().size(); mode++) {
            for (int index = 0; index < modes.get(mode).size(); index++) {
                lines.add(line(
                        modes.get(mode).name(),
                        modes.get(mode).label(index),
                        totals.byLabel().get(mode).get(index).orElse(SavedFit.NO_ESTIMATE)));
            }
        }
        return lines;
    }

    public static SheetWriter.Line line(String mode, String label, Estimate estimate) {
        return new SheetWriter.Line(
                List.of(mode, label), estimate.value(), estimate.standardError(), estimate.lower(), estimate.upper());
    }
}
