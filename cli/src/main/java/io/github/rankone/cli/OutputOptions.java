package io.github.rankone.cli;

import io.github.rankone.Settings;
import io.github.rankone.cli.host.Holdings;
import io.github.rankone.io.AbstractResult;
import io.github.rankone.io.Output;
import io.github.rankone.io.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code complete}, {@code fit} and {@code impute} print and write. */
final class OutputOptions {
    @Option(names = "--json", description = "Print the result as JSON, and nothing else.")
    private boolean json;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "RESULT",
            description = "Save the result as JSON, for predict and verify.")
    private @Nullable Path saved;

    @Mixin
    private CellOptions cells = new CellOptions();

    @Option(
            names = "--factors",
            paramLabel = "FILE",
            description = "Write the factors, as .csv, .tsv, .parquet, .npz, .mat or .ktensor.")
    private @Nullable Path factors;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Write the answer as one web page that works offline.")
    private @Nullable Path report;

    /** The files that are asked for. */
    private Map<Output, Path> files() {
        Map<Output, @Nullable Path> files = new EnumMap<>(Output.class);
        files.put(Output.RESULT, saved);
        files.put(cells.kind(), cells.fill);
        files.put(Output.FACTORS, factors);
        files.put(Output.REPORT, report);
        files.values().removeIf(Objects::isNull);
        return files;
    }

    boolean writesFactors() {
        return factors != null;
    }

    /** Refuses bad names before any work is done. */
    void checkPaths(Path input, @Nullable Path... others) {
        List<@Nullable Path> outputs = new ArrayList<>(files().values());
        outputs.addAll(Arrays.asList(others));
        BaseCommand.checkPaths(outputs, input);
        files().forEach(Output::checkName);
    }

    /** Refuses outputs that would be too large, before solving. */
    void checkSize(Table table) {
        files().forEach((kind, file) -> kind.checkSize(file, table));
        if (json) {
            Output.RESULT.checkSize(Path.of("-"), table);
        }
    }

    /** Writes the files, prints the answer and returns the exit code. The list says what else was written. */
    int deliver(
            AbstractResult solved,
            Table table,
            Path input,
            List<String> alsoWritten,
            Supplier<Settings> timeLeft,
            Terminal terminal)
            throws IOException {
        AbstractResult result = solved.with(timeLeft.get());
        List<String> written = new ArrayList<>(alsoWritten);
        terminal.keep(new Holdings.Held(solved, table, true));
        boolean hasFactors = result.hasCells();
        result.notes().forEach(note -> terminal.note("note: " + note));
        terminal.progress("writing");
        if (saved != null) {
            if (terminal.isHosted()) {
                result.saveAsComputed(saved);
            } else {
                result.save(saved);
            }
            written.add("Saved the result in " + saved + ".");
        }
        if (hasFactors && cells.fill != null) {
            cells.write(result.with(timeLeft.get()).cells(), terminal);
            written.add("Wrote the cells to " + cells.fill + ".");
        }
        if (hasFactors && factors != null) {
            result.writeFactors(factors);
            written.add("Wrote the factors to " + factors + ".");
        }
        result = result.with(timeLeft.get());
        if (report != null) {
            result.writeReport(report);
            written.add("Wrote the report to " + report + ".");
        }
        if (!hasFactors && !terminal.isHosted() && (cells.fill != null || factors != null)) {
            terminal.note("note: there are no factors, so " + (cells.fill == null ? factors : cells.fill)
                    + " was not written");
        }
        // A host that does not ask for the result file at once fetches the summary later too.
        String summary = json || (terminal.isHosted() && saved == null)
                ? ""
                : result.summary(terminal.isHosted() ? new String[] {""} : written.toArray(String[]::new));
        result.warnings().stream()
                .filter(warning -> terminal.isHosted() || !summary.contains(warning))
                .forEach(warning -> terminal.note("warning: " + warning));
        if (json) {
            terminal.note("note: read " + BaseCommand.nameOf(input) + ": " + table.description());
            if (ExitCode.of(result) == ExitCode.INCONCLUSIVE) {
                terminal.note(result.verdict());
            }
            result.save(terminal.out());
        } else {
            terminal.print(List.of(summary));
        }
        return ExitCode.of(result);
    }
}
