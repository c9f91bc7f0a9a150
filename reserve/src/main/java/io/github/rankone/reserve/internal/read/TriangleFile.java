package io.github.rankone.reserve.internal.read;

import io.github.rankone.Settings;
import io.github.rankone.io.InputException;
import io.github.rankone.io.ReadOptions;
import io.github.rankone.io.Table;
import io.github.rankone.io.internal.table.ReadSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Reads a file of triangles as a table, once, so that a pipe is read as a file is. */
public final class TriangleFile {

    private TriangleFile() {}

    public static Table read(Path file, Request request, Settings settings) {
        // Running totals stay as they are, since a triangle may lack its early ones. Totals are kept and reported,
        // since
        // only the triangle's shape and the columns' roles tell what to do with them.
        ReadOptions options = request.reading().withCumulative(false).withOption("keep-all", "true");
        if (request.namesColumns() && request.time() != null && !options.asMap().containsKey("modes")) {
            options = options.withModes(Stream.concat(
                            request.by().stream(),
                            Stream.of(request.origin(), request.time(), ReadSettings.OTHER_MODES))
                    .toArray(String[]::new));
        }
        try {
            return Table.read(file, options, settings);
        } catch (InputException refused) {
            List<String> likely = refused.likelyOptions();
            if (!request.namesColumns()
                    || !likely.contains("--modes")
                    || file.toString().equals("-")
                    || !Files.isRegularFile(file)) {
                throw refused;
            }
            // Without a name for the time, the reader's own choice of columns leaves out the measurements.
            return Table.read(
                    file,
                    options.withModes(likely.get(likely.indexOf("--modes") + 1).split(",", -1)),
                    settings);
        }
    }
}
