package io.github.rankone.cli;

import io.github.rankone.Field;
import io.github.rankone.Settings;
import io.github.rankone.Structure;
import io.github.rankone.io.AbstractResult;
import io.github.rankone.io.CellTable;
import io.github.rankone.io.InputException;
import io.github.rankone.io.Result;
import io.github.rankone.io.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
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
    private Path saved = Path.of("");

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "CELLS",
            description = "The cells to print, one to a line; by default all.")
    private @Nullable Path listed;

    @Option(
            names = "--data",
            paramLabel = "FILE",
            description =
                    "The data of the result, to mark the observed cells and to give rounded values their bounds and a large fit its intervals.")
    private @Nullable Path data;

    @Option(names = "--field", paramLabel = "real|complex", description = "Refuse a result over the other field.")
    private @Nullable Field field;

    @Option(
            names = "--level",
            paramLabel = "P",
            description = "The level of the intervals; by default that of the result.")
    private @Nullable Double level;

    @Option(names = "--keep-columns", description = "Carry the other columns of CELLS through.")
    private boolean keepColumns;

    @Mixin
    private StructureOptions shared = new StructureOptions();

    @Mixin
    private CellOptions options = new CellOptions();

    @Override
    protected int run(Terminal terminal) throws IOException {

        if (keepColumns && listed == null) {
            throw new InputException("--keep-columns keeps the columns of CELLS, and no such file is given");
        }
        checkPaths(Collections.singletonList(options.fill), saved, data, listed);
        AbstractResult result = AbstractResult.open(saved);
        Field own = result instanceof Result solved
                ? solved.claimedSettings(Settings.defaults()).field()
                : Field.REAL;
        if (field != null && own != field) {
            throw new InputException(saved + " is over the other field; complete the data again with that --field");
        }
        if (shared.structure() != Structure.GENERAL
                && !result.readOptions()
                        .asMap()
                        .containsKey(shared.structure().name().toLowerCase(Locale.ROOT))) {
            throw new InputException(saved + " was not solved with that option; solve the data again with it");
        }
        if (!result.hasCells()) {
            terminal.error("rankone: " + saved + " is "
                    + (ExitCode.of(result) == ExitCode.REFUTED ? "infeasible" : "inconclusive")
                    + ", so it has no cells");
            return ExitCode.of(result);
        }
        Table table = data == null ? null : read(data, result.readOptions(), terminal);
        CellTable cells = table == null
                ? result.with(settings()).cells()
                : result.with(settings()).cells(table);
        cells = listed == null ? cells : keepColumns ? cells.joinedTo(listed) : cells.only(listed);
        cells = level == null ? cells : checked("--level", (double) level, cells::withLevel);
        cells.warnings().forEach(warning -> terminal.note("warning: " + warning));
        options.write(cells, terminal);
        return ExitCode.OK;
    }
}
