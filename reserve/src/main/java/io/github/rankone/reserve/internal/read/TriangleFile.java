package io.github.rankone.reserve.internal.read;

import io.github.rankone.Settings;
import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.InputException;
import io.github.rankone.io.ReadOptions;
import io.github.rankone.io.Table;
import io.github.rankone.io.internal.table.Message;
import io.github.rankone.io.internal.table.ReadingCode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Reads a file of triangles as a table, without the columns that the reader would ask about and that play no part. */
public final class TriangleFile {
    private static final int ATTEMPTS = 6;

    /** A larger file is a ledger of single payments, among which there are no totals. */
    private static final long SEARCHED_BYTES = 20 << 20;

    private TriangleFile() {}

    public static Table read(Path file, Request request, List<Diagnostic> told, Settings settings) {
        // Running totals stay as they are, since a triangle may lack its early ones.
        ReadOptions options = request.reading().withCumulative(false);
        boolean named = request.origin() != null && options.asMap().containsKey("value");
        if (named && request.time() != null && !options.asMap().containsKey("modes")) {
            // A group that is the total of the others is wanted too, and a total among the periods is no period.
            options = options.withModes(
                            Stream.concat(request.by().stream(), Stream.of(request.origin(), request.time()))
                                    .toArray(String[]::new))
                    .withOption("keep-all", "true");
        }
        for (int attempt = 1; ; attempt++) {
            try {
                Table table = Table.read(file, options, settings);
                if (named && Files.isRegularFile(file) && file.toFile().length() < SEARCHED_BYTES) {
                    refuseTotalsBeside(table, file, options, settings);
                }
                return table;
            } catch (InputException refused) {
                List<String> likely = refused.likelyOptions();
                List<String> strays = likely.contains("--ignore")
                        ? likely.stream()
                                .filter(word -> !word.equals("--ignore"))
                                .toList()
                        : List.of();
                if (attempt == ATTEMPTS || file.toString().equals("-")) {
                    throw refused;
                }
                if (named && likely.contains("--modes")) {
                    options = options.withModes(
                            likely.get(likely.indexOf("--modes") + 1).split(",", -1));
                } else if (!strays.isEmpty() && strays.stream().noneMatch(label -> label.matches(".*\\d.*"))) {
                    told.add(ReserveCode.NO_PERIOD
                            .of(strays)
                            .inColumn(refused.diagnostic().column().orElse("")));
                    options = options.withOption(
                            "ignore",
                            Stream.concat(options.asMap().getOrDefault("ignore", List.of()).stream(), strays.stream())
                                    .toArray(String[]::new));
                } else {
                    throw refused;
                }
            }
        }
    }

    /** Rows add up over the columns that have no role, so a total in one of those would count twice. */
    private static void refuseTotalsBeside(Table table, Path file, ReadOptions options, Settings settings) {
        List<Diagnostic> told;
        try {
            told = Table.read(file, options.withModes().withOption("keep-all", "true"), settings)
                    .diagnostics();
        } catch (InputException noLabels) {
            return;
        }
        for (Diagnostic total : told) {
            if (Message.is(total, ReadingCode.TOTAL_KEPT, ReadingCode.NAMED_TOTAL_KEPT)
                    && !table.modes().contains(total.column().orElseThrow())) {
                throw ReserveCode.TOTAL_AMONG_PARTS
                        .of()
                        .inColumn(total.column().orElseThrow())
                        .about(total.label().orElseThrow())
                        .refusal();
            }
        }
    }
}
