package io.github.rankone.io.internal.result;

import io.github.rankone.Estimate;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.Format;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.NumberText;
import io.github.rankone.io.internal.write.AtomicFile;
import io.github.rankone.io.internal.write.Csv;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Writes the totals of a fit's missing cells as CSV: the overall one first, with no mode or label, then each label's. */
public final class TotalsFile {
    private TotalsFile() {}

    public static void checkFormat(Path path) {
        if (Format.ofFile(path.toString()) != Format.CSV) {
            throw new InputException("--totals writes CSV, so give it a name that ends in .csv");
        }
    }

    public static void write(SavedFit.Totals totals, List<Mode> modes, Path path) {
        checkFormat(path);
        StringBuilder text = new StringBuilder("mode,label,value,standardError,lower,upper\n");
        addRow("", "", totals.overall(), text);
        for (int mode = 0; mode < totals.byLabel().size(); mode++) {
            for (int index = 0; index < modes.get(mode).size(); index++) {
                addRow(
                        modes.get(mode).name(),
                        modes.get(mode).label(index),
                        totals.byLabel().get(mode).get(index),
                        text);
            }
        }
        AtomicFile.writeGzippedByName(path, out -> out.write(text.toString().getBytes(StandardCharsets.UTF_8)));
    }

    private static void addRow(String mode, String label, Optional<Estimate> total, StringBuilder text) {
        Estimate estimate = total.orElse(SavedFit.NO_ESTIMATE);
        text.append(Csv.field(mode)).append(',').append(Csv.field(label));
        for (double number :
                new double[] {estimate.value(), estimate.standardError(), estimate.lower(), estimate.upper()}) {
            text.append(',').append(Double.isFinite(number) ? NumberText.rounded(number) : "");
        }
        text.append('\n');
    }
}
