package io.github.rankone.io.internal.read.parquet;

import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Format;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files of a table that Spark or the like wrote as a folder. Folders named KEY=VALUE within it stand for columns. */
record Parts(Path folder, List<Path> files) {
    private static final String NO_VALUE = "__HIVE_DEFAULT_PARTITION__";
    private static final Pattern ESCAPES = Pattern.compile("(%\\p{XDigit}{2})+");
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** No files if it is no such folder. */
    static Parts of(Path folder) throws IOException {
        if (Stream.of("_delta_log", ".hoodie", "metadata/version-hint.text")
                .anyMatch(log -> Files.exists(folder.resolve(log)))) {
            throw Fault.BAD_FILE.refusal(
                    "the folder is a table with a log, and may hold files that were deleted from it; export it as plain Parquet");
        }
        List<Path> files = new ArrayList<>();
        collect(folder, files);
        if (files.stream().noneMatch(Parts::isPart)) {
            return new Parts(folder, List.of());
        }
        for (Path file : files) {
            if (!isPart(file)) {
                throw Fault.BAD_FILE.refusal(folder.relativize(file)
                        + " is neither a Parquet file nor a folder named KEY=VALUE; move it out");
            }
        }
        return new Parts(folder, files);
    }

    /** Hive gives its parts no extension. */
    private static boolean isPart(Path path) {
        return !Files.isDirectory(path)
                && (Format.ofFile(path.toString()) == Format.PARQUET
                        || path.getFileName().toString().matches("\\d+_\\d+.*"));
    }

    /** Names that begin with a point or an underscore hold no rows. Part 2 comes before part 10. */
    private static void collect(Path folder, List<Path> files) throws IOException {
        try (Stream<Path> listed = Files.list(folder)) {
            for (Path path : listed.sorted(Comparator.comparing(Parts::sortKey)).toList()) {
                String name = path.getFileName().toString();
                if (name.startsWith(".")
                        || (name.startsWith("_") && !name.contains("="))
                        || name.startsWith("README")) {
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

    private static String sortKey(Path path) {
        return DIGITS.matcher(path.getFileName().toString())
                        .replaceAll(digits ->
                                "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group())
                + path.getFileName();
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
        return ESCAPES.matcher(name)
                .replaceAll(run -> Matcher.quoteReplacement(URLDecoder.decode(run.group(), StandardCharsets.UTF_8)));
    }
}
