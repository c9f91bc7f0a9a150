package io.github.rankone.cli;

import io.github.rankone.internal.bounds.CellBounds;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.io.report.Report;
import io.github.rankone.io.result.Result;
import io.github.rankone.io.result.ResultCells;
import io.github.rankone.io.result.ResultFile;
import io.github.rankone.io.summary.Findings;
import io.github.rankone.io.summary.Summary;
import io.github.rankone.io.table.Mode;
import io.github.rankone.io.write.CellWriter;
import io.github.rankone.io.write.FactorWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code complete} and {@code fit} print and write. */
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
            description = "Write the factors, as .csv, .tsv, .npz, .mat or .ktensor.")
    private @Nullable Path factors;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Write the answer as one web page that works offline.")
    private @Nullable Path report;

    /** Refuses bad names before any work is done. */
    void checkPaths(String input, @Nullable Path... others) {
        List<@Nullable Path> outputs = new ArrayList<>(Arrays.asList(saved, cells.fill, factors, report));
        outputs.addAll(Arrays.asList(others));
        BaseCommand.checkPaths(outputs, input);
        if (cells.fill != null) {
            CellWriter.checkFormat(cells.fill);
        }
        if (factors != null) {
            FactorWriter.checkFormat(factors);
        }
        if (report != null) {
            Report.checkFormat(report);
        }
    }

    /** Refuses outputs that would be too large, before solving. */
    void checkSize(List<Mode> modes) {
        cells.check(modes);
        if (json || saved != null || factors != null) {
            ResultFile.checkSize(modes);
        }
    }

    /** Whether a person will read the result, so that it is worth explaining. */
    boolean explains() {
        return !json || report != null;
    }

    boolean fills() {
        return cells.fill != null;
    }

    /** Writes the files, prints the answer and returns the exit code. The list says what else was written. */
    int deliver(Findings findings, List<String> alsoWritten, Terminal terminal, Job job) throws IOException {
        Result result = findings.result();
        List<String> written = new ArrayList<>(alsoWritten);
        terminal.progress("writing");
        if (saved != null) {
            ResultFile.write(result, saved);
            written.add("Saved the result in " + saved + ".");
        }
        Factors found = result.factors();
        if (found != null && cells.fill != null) {
            ResultCells table = new ResultCells(result, findings.observed());
            CellBounds bounds = findings.rounding().bounds();
            cells.write(bounds == null ? table : CellOptions.bounded(table, bounds, null, terminal), cells.fill, job);
            written.add("Wrote the cells to " + cells.fill + ".");
        }
        if (found != null && factors != null) {
            FactorWriter.write(found, result.modes(), factors);
            written.add("Wrote the factors to " + factors + ".");
        }
        if (report != null) {
            Report.write(findings, report);
            written.add("Wrote the report to " + report + ".");
        }
        if (found == null && (cells.fill != null || factors != null)) {
            terminal.note("note: there are no factors, so " + (cells.fill == null ? factors : cells.fill)
                    + " was not written");
        }
        if (json) {
            terminal.note(
                    "note: read " + findings.file() + ": " + findings.table().description());
            if (ExitCode.of(result) == ExitCode.INCONCLUSIVE) {
                terminal.note(findings.verdict());
            }
            ResultFile.write(result, terminal.out());
        } else {
            terminal.print(Summary.lines(findings, written));
        }
        return ExitCode.of(result);
    }
}
