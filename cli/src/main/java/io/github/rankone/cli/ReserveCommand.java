package io.github.rankone.cli;

import io.github.rankone.io.InputException;
import io.github.rankone.io.Output;
import io.github.rankone.io.ReadOptions;
import io.github.rankone.reserve.Reserve;
import io.github.rankone.reserve.ReserveOptions;
import io.github.rankone.reserve.Reserves;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reserve",
        description = "Reserve run-off triangles by the chain ladder, with its errors.",
        footer = "  rankone reserve examples/triangle.csv --bootstrap 10000 --report reserve.html")
final class ReserveCommand extends BaseCommand {
    /** Past so many triangles, their warnings are counted and not listed. */
    private static final int WARNED_TRIANGLES = 4;

    @Parameters(paramLabel = "FILE", description = "Triangles or a ledger, or - for standard input.")
    private Path file = Path.of("");

    @Option(
            names = "--origin",
            paramLabel = "COLUMN",
            description =
                    "The origin periods or dates. With --value, other columns are ignored and a cell's rows add up.")
    private @Nullable String origin;

    @Option(names = "--development", paramLabel = "COLUMN", description = "The ages.")
    private @Nullable String development;

    @Option(
            names = "--valuation",
            paramLabel = "COLUMN",
            description = "The calendar periods or dates, from which the ages follow.")
    private @Nullable String valuation;

    @Option(
            names = "--incremental",
            description =
                    "The values are increments. This or --cumulative is needed only where they leave it in doubt.")
    private boolean incremental;

    @Option(
            names = "--period",
            paramLabel = "year|quarter|month",
            description = "Group dates; by default the periods are those of the file.")
    private ReserveOptions.@Nullable Period period;

    @Option(
            names = "--year-end",
            paramLabel = "MONTH",
            description = "The month, from 1 to 12, in which the years and quarters of --period end.")
    private @Nullable Integer yearEnd;

    @Option(
            names = "--as-of",
            paramLabel = "DATE",
            description = "The valuation date, such as 2024-12-31. Later rows are left out.")
    private @Nullable String asOf;

    @Option(names = "--by", paramLabel = "A,B", description = "Make one triangle for each group of rows.")
    private @Nullable String by;

    @Option(names = "--tail", paramLabel = "F", description = "A factor for development beyond the last age.")
    private double tail = 1;

    @Option(names = "--tail-error", paramLabel = "E", description = "The tail factor's standard error.")
    private double tailError;

    @Option(names = "--tail-sigma", paramLabel = "S", description = "Mack's sigma for the tail.")
    private double tailSigma;

    @Option(
            names = "--bootstrap",
            paramLabel = "N",
            description = "Draw this many totals from the over-dispersed Poisson bootstrap.")
    private int draws;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the bootstrap.")
    private long seed = 1;

    @Option(names = "--json", description = "Print the result as JSON, and nothing else.")
    private boolean json;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "RESULT",
            description = "Save the result as JSON, for verify.")
    private @Nullable Path saved;

    @Option(
            names = "--fill",
            paramLabel = "FILE",
            description = "Write the completed cumulative square, as .csv, .tsv, .xlsx or .parquet.")
    private @Nullable Path square;

    @Option(
            names = "--summary",
            paramLabel = "FILE",
            description = "Write the figures of each origin, as .csv, .tsv, .xlsx or .parquet.")
    private @Nullable Path summary;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Write the figures and plots as one web page that works offline.")
    private @Nullable Path report;

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    protected int run(Terminal terminal) throws IOException {
        checkPaths(Arrays.asList(saved, square, summary, report), file);
        Stream.of(square, summary).filter(Objects::nonNull).forEach(Output.SHEET::checkName);
        Stream.ofNullable(report).forEach(Output.REPORT::checkName);
        Reserves reserves = Reserves.of(file, options(), settings());
        tell(reserves, terminal);
        Stream.ofNullable(saved).forEach(reserves::save);
        Stream.ofNullable(square).forEach(reserves::writeSquare);
        Stream.ofNullable(summary).forEach(reserves::writeSummary);
        Stream.ofNullable(report).forEach(reserves::writeReport);
        if (json) {
            reserves.save(terminal.out());
        } else {
            terminal.print(List.of(reserves.summary()));
        }
        return reserves.isComplete() ? ExitCode.OK : ExitCode.INCONCLUSIVE;
    }

    private ReserveOptions options() {
        if (incremental && input.cumulative) {
            throw new InputException("the values are either --cumulative or --incremental");
        }
        if (development != null && valuation != null) {
            throw new InputException("name either --development or --valuation, since each follows from the other");
        }
        ReserveOptions options = ReserveOptions.defaults().withReading(input.applyTo(ReadOptions.defaults()));
        options = origin == null ? options : options.withOrigin(origin);
        options = development == null ? options : options.withDevelopment(development);
        options = valuation == null ? options : options.withValuation(valuation);
        options = incremental ? options.withCumulative(false) : options;
        options = period == null ? options : options.withPeriod(period);
        options = yearEnd == null ? options : options.withYearEnd(yearEnd);
        options = asOf == null ? options : options.withAsOf(date(asOf));
        options = by == null ? options : options.withBy(by.split(",", -1));
        options = draws == 0 ? options : options.withBootstrap(draws, seed);
        return tail == 1 && tailError == 0 && tailSigma == 0 ? options : options.withTail(tail, tailError, tailSigma);
    }

    private static LocalDate date(String text) {
        try {
            return LocalDate.parse(text);
        } catch (DateTimeParseException noDate) {
            throw new InputException("--as-of takes a date such as 2024-12-31, not " + text);
        }
    }

    /** The summary of a few triangles holds their warnings itself. */
    private void tell(Reserves reserves, Terminal terminal) {
        reserves.notes().forEach(note -> terminal.note("note: " + note));
        reserves.warnings().forEach(warning -> terminal.note("warning: " + warning));
        if (json) {
            terminal.note("note: read " + nameOf(file) + ": " + reserves.description());
        }
        List<Reserve> warned = reserves.triangles().stream()
                .filter(reserve -> !reserve.warnings().isEmpty())
                .toList();
        if (reserves.triangles().size() > WARNED_TRIANGLES && !warned.isEmpty()) {
            terminal.note("warning: " + warned.size() + " of the triangles have warnings, which the JSON lists");
        } else if (json || terminal.isHosted()) {
            warned.forEach(reserve -> reserve.warnings()
                    .forEach(warning -> terminal.note("warning: "
                            + (by == null
                                    ? ""
                                    : String.join(" / ", reserve.labels()).replaceAll("\\p{Cc}", " ") + ": ")
                            + warning)));
        }
    }
}
