package io.github.rankone.cli;

import io.github.rankone.Field;
import io.github.rankone.Settings;
import io.github.rankone.Verification;
import io.github.rankone.internal.bounds.CellBounds;
import io.github.rankone.internal.fit.Covariances;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.io.read.CellListReader;
import io.github.rankone.io.result.AlignedData;
import io.github.rankone.io.result.Result;
import io.github.rankone.io.result.ResultCells;
import io.github.rankone.io.result.ResultCheck;
import io.github.rankone.io.result.ResultFile;
import io.github.rankone.io.result.SavedFit;
import io.github.rankone.io.table.InputException;
import io.github.rankone.io.table.Table;
import io.github.rankone.io.write.CellWriter;
import java.io.IOException;
import java.util.Collections;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "predict",
        description = "Print cells of a saved result as CSV, each with its status.",
        footer = "  rankone predict result.json examples/wanted.csv")
final class PredictCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "RESULT", description = "A file saved with -o.")
    private String saved = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "CELLS",
            description = "The cells to print, one to a line; by default all.")
    private @Nullable String listed;

    @Option(
            names = "--data",
            paramLabel = "FILE",
            description =
                    "The data of the result, to mark the observed cells and to give rounded values their bounds and a large fit its intervals.")
    private @Nullable String data;

    @Option(names = "--field", paramLabel = "real|complex", description = "Refuse a result over the other field.")
    private @Nullable Field field;

    @Mixin
    private CellOptions options = new CellOptions();

    @Override
    protected int run(Terminal terminal, Settings settings, Job job) throws IOException {
        if (listed != null && options.fill != null) {
            throw new InputException("--fill writes every cell; listed cells go to standard output");
        }
        checkPaths(Collections.singletonList(options.fill), saved, data);
        Result result = ResultFile.read(saved);
        if (field != null && result.input().complex() != (field == Field.COMPLEX)) {
            throw new InputException(saved + " is over the other field; complete the data again with that --field");
        }
        if (result.factors() == null) {
            terminal.error("rankone: " + saved + " is " + result.status() + ", so it has no cells");
            return ExitCode.of(result);
        }
        int[][] wanted = listed == null ? null : CellListReader.read(listed, result.modes(), job);
        if (wanted == null) {
            CellWriter.checkSize(result.modes());
        }
        if (data == null && hasBounds(result)) {
            terminal.note("note: with --data FILE the cells get their lower and upper bounds");
        }
        ResultCells cells = data == null
                ? new ResultCells(result, null)
                : withData(result, read(data, result.input(), terminal, job), wanted, terminal, job);
        if (wanted != null) {
            options.writer(cells, job).writeListed(wanted, terminal.out());
        } else if (options.fill != null) {
            options.write(cells, options.fill, job);
        } else {
            options.writer(cells, job).writeAll(terminal.out());
        }
        return ExitCode.OK;
    }

    /** Whether the result was completed within a rounding, or a tolerance other than the default. */
    private static boolean hasBounds(Result result) {
        return !result.input().complex() && !result.precision().equals(Precision.of(Settings.defaults()));
    }

    private ResultCells withData(Result result, Table table, int @Nullable [][] wanted, Terminal terminal, Job job) {
        Verification verification = ResultCheck.verify(result, table, result.settings(Settings.defaults()));
        if (!verification.holds()) {
            throw new InputException(data + " is not the data of " + saved + ": " + verification.explanation());
        }
        AlignedData aligned = AlignedData.of(table, result);
        if (result.answer() instanceof SavedFit fit && fit.covariance() == null) {
            job.progress("computing intervals");
            return new ResultCells(
                    result,
                    aligned.rows().informative().entries(),
                    Covariances.forCells(
                            wanted == null ? Cells.count(result.shape()) : wanted.length,
                            fit.model(),
                            aligned.usedBy(fit, false),
                            job));
        }
        Entries given = aligned.rows().informative().entries();
        ResultCells cells = new ResultCells(result, given);
        return hasBounds(result) && result.outcome() instanceof Completion completion
                ? CellOptions.bounded(
                        cells, new CellBounds(given, completion, result.precision(), job), wanted, terminal)
                : cells;
    }
}
