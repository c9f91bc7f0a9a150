package io.github.rankone.reserve;

import io.github.rankone.LimitException;
import io.github.rankone.Settings;
import io.github.rankone.Verification;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.InputException;
import io.github.rankone.io.Table;
import io.github.rankone.io.internal.write.AtomicFile;
import io.github.rankone.reserve.internal.method.Analysis;
import io.github.rankone.reserve.internal.read.Portfolio;
import io.github.rankone.reserve.internal.read.Request;
import io.github.rankone.reserve.internal.read.TriangleFile;
import io.github.rankone.reserve.internal.write.ReserveFile;
import io.github.rankone.reserve.internal.write.ReservePage;
import io.github.rankone.reserve.internal.write.ReserveSheets;
import io.github.rankone.reserve.internal.write.ReserveText;
import io.github.rankone.reserve.internal.write.Study;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * The reserves of the run-off triangles in a table. Immutable and thread-safe.
 *
 * <pre>{@code
 * Reserves reserves = Reserves.of(Path.of("paid.csv"), ReserveOptions.defaults(), Settings.defaults());
 * double total = reserves.triangles().get(0).total().reserve();
 * }</pre>
 *
 * <p>Bad or ambiguous input raises {@link InputException}, and a limit of time or size {@link LimitException}.
 */
public final class Reserves {
    private final Study study;

    private Reserves(Study study) {
        this.study = study;
    }

    /** Reads a file and reserves its triangles. The path {@code -} is standard input. The settings give the threads and the time. */
    public static Reserves of(Path file, ReserveOptions options, Settings settings) {
        Job job = new Job(settings);

        Table table = TriangleFile.read(file, options.request, settings);
        return of(
                table,
                file.toString().equals("-") ? "standard input" : String.valueOf(file.getFileName()),
                options.request,
                job);
    }

    /** Reserves the triangles of a table, whose modes the options name as columns. */
    public static Reserves of(Table table, ReserveOptions options, Settings settings) {
        return of(table, "table", options.request, new Job(settings));
    }

    private static Reserves of(Table table, String name, Request request, Job job) {
        Portfolio portfolio = Portfolio.of(table, request, job);
        job.progress("reserving");
        Analysis[] analyses = new Analysis[portfolio.triangles().size()];
        job.parallel(
                analyses.length,
                at -> analyses[at] = Analysis.of(portfolio.triangles().get(at), request, job));
        return new Reserves(Study.of(name, portfolio, request, List.of(analyses)));
    }

    /** Whether a file starts as {@link #save(Path)} starts one. */
    public static boolean isSavedIn(Path file) {
        return ReserveFile.isAt(file);
    }

    /** Opens a result file of this or any earlier release. It has the figures, and no triangles to write or to draw. */
    public static Reserves load(Path file) {
        return new Reserves(ReserveFile.read(file));
    }

    /** One for each group, in the order in which the table first has them. */
    public List<Reserve> triangles() {
        return List.copyOf(study.reserves());
    }

    /** Whether every triangle has a total reserve. */
    public boolean isComplete() {
        return study.isComplete();
    }

    /** The options that gave these figures. */
    public ReserveOptions options() {
        return new ReserveOptions(study.request());
    }

    /** How the table was taken, in one line, for a person. */
    public String description() {
        return study.description();
    }

    /** The last day of the latest period. Empty if the labels give no date, and in a file of release 1.1. */
    public Optional<LocalDate> valuation() {
        return Optional.ofNullable(study.valuation());
    }

    /** What the reader inferred, for a person. */
    public List<String> notes() {
        return study.notes();
    }

    /** What is probably not meant in the table, for a person. Each triangle has its own {@link Reserve#warnings} too. */
    public List<String> warnings() {
        return study.warnings();
    }

    /** The notes and all warnings as values with codes. A file of release 1.1 has none. */
    public List<Diagnostic> diagnostics() {
        return Objects.requireNonNullElse(study.diagnostics(), List.of());
    }

    /** The figures as text. Its wording may change between releases. */
    public String summary() {
        return String.join("\n", ReserveText.lines(study));
    }

    /** Holds every figure against those of a fresh computation, such as {@code of(file, options(), settings)}. */
    public Verification verify(Reserves recomputed) {
        String difference = ReserveFile.difference(study, recomputed.study);
        return new Verification(
                difference == null,
                difference == null
                        ? "the data give every figure again, by the same computation"
                        : "the data give another " + difference,
                Optional.empty());
    }

    /** Writes the result file, atomically, and through gzip if the name ends in ".gz". */
    public void save(Path file) {
        AtomicFile.writeGzippedByName(file, this::save);
    }

    /** Writes the result file to a stream, which is flushed and left open. */
    public void save(OutputStream out) throws IOException {
        ReserveFile.write(study, out);
    }

    /** Writes a row for each origin and each total, as .csv, .tsv, .xlsx or .parquet. */
    public void writeSummary(Path file) {
        ReserveSheets.writeSummary(study, file);
    }

    /**
     * Writes the completed cumulative squares, as .csv, .tsv, .xlsx or .parquet.
     *
     * @throws IllegalStateException if the reserves were loaded
     */
    public void writeSquare(Path file) {
        ReserveSheets.writeSquares(computed(), file);
    }

    /**
     * Writes the figures and their plots as one web page that works offline.
     *
     * @throws IllegalStateException if the reserves were loaded
     */
    public void writeReport(Path file) {
        ReservePage.write(computed(), file);
    }

    private Study computed() {
        if (study.analyses().isEmpty()) {
            throw new IllegalStateException("reserves that were loaded have no triangles; compute them again");
        }
        return study;
    }

    @Override
    public String toString() {
        return "Reserves[triangles=" + study.reserves().size() + "]";
    }
}
