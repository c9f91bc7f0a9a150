package io.github.rankone.io.internal.read.parquet;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.Format;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The files of a table that Spark or the like wrote as a folder. Folders named KEY=VALUE within it stand for columns. */
record Parts(Path folder, List<Path> files) {
    private static final String NO_VALUE = "__HIVE_DEFAULT_PARTITION__";

    /** No files if it is no such folder. */
    static Parts of(Path folder) throws IOException {
        if (Stream.of("_delta_log", ".hoodie", "metadata/version-hint.text")
                .anyMatch(log -> Files.exists(folder.resolve(log)))) {
            throw new InputException(
                    "the folder is a table with a log, and may hold files that were deleted from it; export it as plain Parquet");
        }
        List<Path> files = new ArrayList<>();
        collect(folder, files);
        return new Parts(
                folder,
                files.stream().anyMatch(file -> Format.ofFile(file.toString()) == Format.PARQUET) ? files : List.of());
    }

    /** Names that begin with a point or an underscore hold no rows. */
    private static void collect(Path folder, List<Path> files) throws IOException {
        try (Stream<Path> listed = Files.list(folder)) {
            for (Path path : listed.sorted().toList()) {
                String name = path.getFileName().toString();
                if (name.startsWith(".") || (name.startsWith("_") && !name.contains("="))) {
                    continue;
                }
                if (Files.isDirectory(path) && name.contains("=")) {
                    collect(path, files);
                } else {
                    files.add(path);
                }
            }
        }
    }

    /** The columns that a file's folders name, with its label in each; empty for none. */
    Map<String, String> keys(Path file) {
        Map<String, String> keys = new LinkedHashMap<>();
        Path within = folder.relativize(file);
        for (int level = 0; level < within.getNameCount() - 1; level++) {
            String[] pair = within.getName(level).toString().split("=", 2);
            keys.put(unescape(pair[0]), pair[1].equals(NO_VALUE) ? "" : unescape(pair[1]));
        }
        return keys;
    }

    private static String unescape(String name) {
        return URLDecoder.decode(name.replace("+", "%2B"), StandardCharsets.UTF_8);
    }
}
