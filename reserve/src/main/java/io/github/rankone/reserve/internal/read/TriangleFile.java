package io.github.rankone.reserve.internal.read;

import io.github.rankone.Settings;
import io.github.rankone.io.InputException;
import io.github.rankone.io.ReadOptions;
import io.github.rankone.io.Table;
import io.github.rankone.io.internal.table.Messages;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Reads a file of triangles as a table, without the columns that the reader would ask about and that play no part. */
public final class TriangleFile {
    private static final int ATTEMPTS = 6;

    private TriangleFile() {}

    public static Table read(Path file, Request request, List<String> notes, Settings settings) {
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
                return Table.read(file, options, settings);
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
                    notes.add(Messages.list(strays) + " beside the triangle " + (strays.size() == 1 ? "is" : "are")
                            + " no period, and left out");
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
}
