package io.github.rankone.cli;

import io.github.rankone.cli.host.Holdings;
import io.github.rankone.io.AbstractResult;
import io.github.rankone.io.CellTable;
import io.github.rankone.io.Result;
import io.github.rankone.io.Table;
import io.github.rankone.reserve.Reserves;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Only for the {@link Hosted} packages: writes what they ask of a result that the engine holds, or opens a result file. */
@Command(name = "held")
final class HeldCommand extends BaseCommand {

    /** The exit code which says that the host must restore the result, or solve its data again. */
    private static final int GONE = 4;

    /** How far the cells go back to the data. */
    enum Detail {
        NONE,

        /** In full, but without the intervals of a large fit, each of which takes a solve. */
        AUTO,
        FULL
    }

    /** A result file to open first, and its data. */
    @Option(names = "--restore")
    private @Nullable Path restored;

    @Option(names = "--data")
    private @Nullable Path data;

    @Option(names = "--summary")
    private boolean summary;

    @Option(names = "-o")
    private @Nullable Path saved;

    @Option(names = "--factors")
    private @Nullable Path factors;

    @Option(names = "--report")
    private @Nullable Path report;

    /** Gets, in little-endian doubles, each entry's line, then each one's value, then each one's fitted value. */
    @Option(names = "--fitted")
    private @Nullable Path fitted;

    /** Prints the ends of each coefficient's interval at the level. */
    @Option(names = "--coefficients")
    private boolean coefficients;

    @Option(names = "--level")
    private @Nullable Double level;

    @Option(names = "--list")
    private @Nullable Path listed;

    @Option(names = "--detail")
    private Detail detail = Detail.NONE;

    @Mixin
    private CellOptions cells = new CellOptions();

    @Override
    protected int run(Terminal terminal) throws IOException {
        if (restored != null && Reserves.isSavedIn(restored)) {
            terminal.print(List.of(Reserves.load(restored).summary()));
            return ExitCode.OK;
        }
        if (restored != null) {
            AbstractResult opened = AbstractResult.open(restored);
            terminal.keep(new Holdings.Held(
                    opened, data == null ? null : Table.read(data, opened.readOptions(), settings()), false));
        }
        Holdings.Held held = terminal.held();
        if (held == null
                || (held.data() == null && (fitted != null || detail != Detail.NONE))
                || (!held.fresh() && needsFresh(held.result()))) {
            return GONE;
        }
        AbstractResult result = held.result().with(settings());
        terminal.print(summary ? List.of(result.summary("")) : List.of());
        Stream.ofNullable(saved).forEach(result::saveAsComputed);
        Stream.ofNullable(factors).forEach(result::writeFactors);
        Stream.ofNullable(report).forEach(result::writeReport);
        if (fitted != null) {
            writeFitted(result, Objects.requireNonNull(held.data()), fitted);
        }
        if (coefficients && result instanceof Result fit) {
            for (Result part :
                    fit.groups().isEmpty() ? List.of(fit) : fit.groups().values()) {
                terminal.print(
                        checked("--level", (double) Objects.requireNonNull(level), part::coefficients).values().stream()
                                .map(each -> each.lower() + " " + each.upper())
                                .toList());
            }
        }
        if (cells.fill != null) {
            writeCells(result, held, terminal);
        }
        return ExitCode.OK;
    }

    /** A result file lacks the entries that a page shows, and the covariance that the factors of a large fit need. */
    private boolean needsFresh(AbstractResult result) {
        return report != null
                || (isLargeFit(result)
                        && ((cells.fill != null && listed == null && detail == Detail.AUTO)
                                || (factors != null && detail != Detail.NONE)));
    }

    private static boolean isLargeFit(AbstractResult result) {
        return result.diagnostics().stream().anyMatch(note -> note.code().equals("intervals-on-request"))
                || (result instanceof Result grouped
                        && grouped.groups().values().stream().anyMatch(HeldCommand::isLargeFit));
    }

    private void writeCells(AbstractResult result, Holdings.Held held, Terminal terminal) throws IOException {
        boolean large = isLargeFit(result);
        CellTable table;
        if (detail == Detail.NONE || (detail == Detail.AUTO && large && listed != null)) {
            table = result.cells().withoutData();
        } else {
            table = held.fresh() && !(large && detail == Detail.FULL)
                    ? result.cells()
                    : result.cells(Objects.requireNonNull(held.data()));
        }
        table = listed == null ? table : table.only(listed);
        table = level == null ? table : checked("--level", (double) level, table::withLevel);
        table.warnings().forEach(warning -> terminal.note("warning: " + warning));
        cells.write(table, terminal);
    }

    private static void writeFitted(AbstractResult result, Table data, Path file) throws IOException {
        double[] values = result.fittedValues(data);
        ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(3 * Double.BYTES, values.length))
                .order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, values.length).forEach(position -> bytes.putDouble(data.line(position)));
        IntStream.range(0, values.length)
                .forEach(position ->
                        bytes.putDouble(data.tensor().entry(position).value()));
        bytes.asDoubleBuffer().put(values);
        Files.write(file, bytes.array());
    }
}
