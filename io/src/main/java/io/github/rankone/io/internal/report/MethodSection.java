package io.github.rankone.io.internal.report;

import io.github.rankone.io.MethodTrace;
import io.github.rankone.io.internal.summary.TraceText;
import io.github.rankone.io.internal.table.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What one of the paper's methods did, with the spectrum of a relaxation's optimal matrix. */
final class MethodSection {
    /** Smaller shares of the largest singular value are rounding, and are drawn at this one. */
    private static final double FLOOR = 1e-16;

    private MethodSection() {}

    static void add(PageContext context, MethodTrace trace) {
        MethodTrace.Relaxation relaxation = trace.relaxation();
        List<String> attempts = TraceText.attempts(trace);
        if (relaxation == null && attempts.isEmpty()) {
            return;
        }
        Html html = context.html();
        html.section("method", relaxation == null ? "The methods tried" : "The relaxation");
        html.list(attempts);
        if (relaxation != null) {
            html.element("p", TraceText.relaxation(relaxation));
            double[] spectrum = relaxation.spectrum();
            if (spectrum.length > 0 && spectrum[0] > 0) {
                addSpectrum(
                        context,
                        Arrays.copyOf(spectrum, context.rows(spectrum.length, "singular values")),
                        relaxation.rank());
            }
        }
        html.close();
    }

    private static void addSpectrum(PageContext context, double[] spectrum, int rank) {
        List<Plot.Point> points = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>();
        double floor = Math.max(Double.MIN_NORMAL, FLOOR * spectrum[0]);
        for (int at = 0; at < spectrum.length; at++) {
            String value = NumberText.rounded(spectrum[at], at < rank ? 6 : 2);
            points.add(new Plot.Point(at + 1, Math.max(floor, spectrum[at]), at >= rank, value));
            rows.add(List.of(Integer.toString(at + 1), value));
        }
        Html html = context.html();
        html.open("div", "class", "panels wide");
        new Plot(
                        Axis.counting(spectrum.length),
                        "place",
                        Axis.over(points.stream().mapToDouble(Plot.Point::y).toArray()),
                        "singular value")
                .add(
                        html,
                        points,
                        Plot.Guide.NONE,
                        "The largest singular values of the optimal matrix. Dots count towards its rank, and rings are taken as 0.");
        html.table(List.of("place", "singular value"), rows, "spectrum");
        html.close();
    }
}
