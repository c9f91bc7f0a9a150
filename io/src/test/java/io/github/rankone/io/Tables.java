package io.github.rankone.io;

import io.github.rankone.Settings;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.internal.read.TableReader;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Message;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.NumberText;
import io.github.rankone.io.internal.table.ReadSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reads test files, and shows their entries as text such as "north|rye=2.5". */
public final class Tables {
    private Tables() {}

    /** The flags come as on the command line, but without dashes: "shape=3x3 modes=a,b". */
    public static ReadSettings options(String flags) {
        ReadSettings options = ReadSettings.DEFAULTS;
        for (String flag : flags.isBlank() ? new String[0] : flags.split(" ", -1)) {
            String[] parts = flag.split("=", 2);
            options = options.with(parts[0], List.of(parts[1].split(",", -1)));
        }
        return options;
    }

    public static LabelledTensor read(Path file, String flags) {
        return TableReader.read(file.toString(), options(flags), new Job(Settings.defaults()));
    }

    public static LabelledTensor read(Path file, String text, String flags) {
        return read(write(file, text.getBytes(StandardCharsets.UTF_8)), flags);
    }

    public static Path write(Path file, byte[] bytes) {
        try {
            // Some file systems wait for the disk when a file is overwritten.
            Files.deleteIfExists(file);
            return Files.write(file, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<String> cells(LabelledTensor table) {
        Entries entries = table.entries();
        List<String> cells = new ArrayList<>();
        for (int position = 0; position < entries.count(); position++) {
            List<String> labels = new ArrayList<>();
            for (int mode = 0; mode < entries.order(); mode++) {
                labels.add(table.modes().get(mode).label(entries.indices(mode)[position]));
            }
            cells.add(String.join("|", labels) + "="
                    + NumberText.exact(entries.values()[position], entries.imaginary(position)));
        }
        return cells;
    }

    public static String show(LabelledTensor table) {
        return String.join(" ", cells(table));
    }

    public static List<String> labels(Mode mode) {
        return IntStream.range(0, mode.size()).mapToObj(mode::label).toList();
    }

    public static List<String> warnings(LabelledTensor table) {
        return Message.texts(table.diagnostics(), Diagnostic.Severity.WARNING);
    }

    public static List<String> notes(LabelledTensor table) {
        return Message.texts(table.diagnostics(), Diagnostic.Severity.NOTE);
    }
}
