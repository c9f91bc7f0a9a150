package io.github.rankone.reserve.internal.read;

import io.github.rankone.internal.job.Job;
import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.Table;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The triangles of a table, and how it was taken.
 *
 * @param by the columns that tell the triangles apart
 * @param valuation the last day of the latest period; null if the labels give no date
 */
public record Portfolio(
        List<Triangle> triangles,
        List<String> by,
        String description,
        @Nullable LocalDate valuation,
        List<Diagnostic> diagnostics) {

    public static Portfolio of(Table table, Request request, Job job) {
        return new TriangleReading(table, request, job).portfolio();
    }
}
