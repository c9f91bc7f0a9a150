package io.github.rankone.io.internal.summary;

import io.github.rankone.io.MethodTrace;
import io.github.rankone.io.internal.table.NumberText;
import java.util.List;

/** What one of the paper's methods did on the way, in words. */
public final class TraceText {
    private TraceText() {}

    /** A line for each method that was tried. */
    public static List<String> attempts(MethodTrace trace) {
        return trace.attempts().stream()
                .map(attempt -> attempt.method() + ": " + attempt.status()
                        + (attempt.reason().isEmpty() ? "" : " (" + attempt.reason() + ")"))
                .toList();
    }

    public static String relaxation(MethodTrace.Relaxation relaxation) {
        return "The relaxation of order " + relaxation.order() + " is " + relaxation.status()
                + (Double.isNaN(relaxation.objective())
                        ? ""
                        : ", with objective " + NumberText.rounded(relaxation.objective(), 7) + " and rank "
                                + relaxation.rank())
                + ".";
    }
}
