package io.github.rankone.reserve.internal.write;

import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.internal.table.Message;
import io.github.rankone.reserve.internal.method.Analysis;
import io.github.rankone.reserve.internal.method.Figures;
import io.github.rankone.reserve.internal.read.Portfolio;
import io.github.rankone.reserve.internal.read.Request;
import io.github.rankone.reserve.internal.read.ReserveCode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The reserves of one table.
 *
 * @param valuation null if the labels give no date
 * @param diagnostics the notes, the warnings and those of each triangle; null in a file from before they were saved
 * @param analyses one for each of the reserves; none if they were loaded
 */
public record Study(
        String source,
        String description,
        @Nullable LocalDate valuation,
        List<String> by,
        Request request,
        List<Figures> reserves,
        List<String> notes,
        List<String> warnings,
        @Nullable List<Diagnostic> diagnostics,
        List<Analysis> analyses) {
    public static Study of(String source, Portfolio portfolio, Request request, List<Analysis> analyses) {
        List<Figures> reserves = analyses.stream().map(Analysis::figures).toList();
        List<Diagnostic> all = new ArrayList<>(portfolio.diagnostics());
        for (Figures figures : reserves) {
            figures.warnings().stream()
                    .map(ReserveCode.TRIANGLE_ASSUMPTION::of)
                    .map(own -> portfolio.by().isEmpty() ? own : own.about(String.join(" / ", figures.labels())))
                    .forEach(all::add);
        }
        return new Study(
                source,
                portfolio.description(),
                portfolio.valuation(),
                portfolio.by(),
                request,
                reserves,
                Message.texts(portfolio.diagnostics(), Diagnostic.Severity.NOTE),
                Message.texts(portfolio.diagnostics(), Diagnostic.Severity.WARNING),
                List.copyOf(all),
                analyses);
    }

    /** Whether it comes from a file of release 1.1, which has no valuation date and rounds ages up to whole periods. */
    boolean isEarly() {
        return diagnostics == null;
    }

    public boolean isComplete() {
        return reserves.stream()
                .allMatch(reserve -> Double.isFinite(reserve.total().reserve()));
    }
}
