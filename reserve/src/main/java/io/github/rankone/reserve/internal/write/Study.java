package io.github.rankone.reserve.internal.write;

import io.github.rankone.reserve.internal.method.Analysis;
import io.github.rankone.reserve.internal.method.Figures;
import io.github.rankone.reserve.internal.read.Request;
import java.util.List;

/**
 * The reserves of one table.
 *
 * @param analyses one for each of the reserves; none if they were loaded
 */
public record Study(
        String source,
        String description,
        List<String> by,
        Request request,
        List<Figures> reserves,
        List<String> notes,
        List<String> warnings,
        List<Analysis> analyses) {
    public boolean isComplete() {
        return reserves.stream()
                .allMatch(reserve -> Double.isFinite(reserve.total().reserve()));
    }
}
