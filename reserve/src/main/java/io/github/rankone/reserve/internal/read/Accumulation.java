package io.github.rankone.reserve.internal.read;

import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.RunningTotals;
import java.util.List;
import java.util.Locale;

/** Tells running totals from increments. */
final class Accumulation {

    private Accumulation() {}

    /** Whether the values, by triangle, origin and age, are cumulative. Throws {@link InputException} if that is in doubt. */
    static boolean isCumulative(
            List<double[][]> grids, String heading, boolean repeats, Request request, List<Diagnostic> told) {
        Boolean seen = RunningTotals.areIn(grids);
        Boolean said = request.cumulative();
        if (said != null) {
            if (seen != null && !seen.equals(said)) {
                told.add(ReserveCode.KIND_OVERRULED.of(name(seen), name(said)));
            }
            return said;
        }
        String words = heading.toLowerCase(Locale.ROOT);
        Boolean named = null;
        if (words.matches("(.*[ _.])?cum.*|.*to.date.*")) {
            named = true;
        } else if (words.contains("increm") || (repeats && request.origin() == null)) {
            named = false;
        }
        Boolean answer = seen == null ? named : seen;
        if (answer == null || (named != null && !named.equals(answer))) {
            throw ReserveCode.AMBIGUOUS_KIND.of().refusal();
        }
        return answer;
    }

    static String name(boolean cumulative) {
        return cumulative ? "cumulative" : "incremental";
    }
}
