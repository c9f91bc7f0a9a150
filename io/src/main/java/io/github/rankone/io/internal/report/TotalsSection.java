package io.github.rankone.io.internal.report;

import io.github.rankone.Estimate;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.summary.FitText;
import io.github.rankone.io.internal.table.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The totals of a fit's missing cells, which for a triangle are the reserves. */
final class TotalsSection {
    private TotalsSection() {}

    /** The overall total, beside the verdict. */
    static void addHeadline(Html html, FitFigures fit, String level) {
        Estimate overall = fit.totals() == null ? null : fit.totals().overall().orElse(null);
        if (overall == null || overall.value() == 0) {
            return;
        }
        List<String> row = FitText.row("", overall, overall);
        html.open("dl", "class", "figures");
        addFigure(html, "Total of the missing cells", row.get(1));
        if (Double.isFinite(overall.standardError())) {
            addFigure(html, "Prediction error", row.get(2));
            addFigure(html, level + " interval", row.get(3) + " to " + row.get(4));
        }
        html.close();
    }

    private static void addFigure(Html html, String name, String number) {
        html.open("div");
        html.element("dt", name);
        html.element("dd", number);
        html.close();
    }

    static void add(PageContext context, FitFigures fit) {
        FitFigures.Totals totals = fit.totals();
        if (totals == null) {
            if (context.findings().table().exposure() == null
                    && !context.result().hasTerms()) {
                context.omissions().add("With so many entries the missing cells are totalled only with --totals FILE.");
            }
            return;
        }
        Estimate overall = totals.overall().orElse(null);
        if (overall != null && overall.value() == 0) {
            return;
        }
        if (overall != null && totals.byLabel().isEmpty()) {
            context.omissions().add("With so many labels the totals by label are computed only with --totals FILE.");
            return;
        }
        Html html = context.html();
        html.section("totals", "The missing cells");
        if (overall == null) {
            html.element("p", FitText.whyNoTotal(totals));
        } else {
            FitText.totalsNote(fit).forEach(note -> html.element("p", note, "class", "note"));
            html.open("div", "class", "panels wide");
            for (int mode = 0;
                    mode
                            < (context.result().input().symmetric()
                                    ? 1
                                    : totals.byLabel().size());
                    mode++) {
                addMode(
                        context,
                        context.result().modes().get(mode),
                        totals.byLabel().get(mode),
                        overall);
            }
            html.close();
        }
        html.close();
    }

    private static void addMode(PageContext context, Mode mode, List<Optional<Estimate>> totals, Estimate overall) {
        List<Integer> lacking = IntStream.range(0, totals.size())
                .filter(index ->
                        totals.get(index).filter(total -> total.value() != 0).isPresent())
                .boxed()
                .toList();
        List<List<String>> rows = new ArrayList<>();
        for (int index : context.first(lacking, "totals by " + mode.name())) {
            rows.add(FitText.row(mode.label(index), totals.get(index).orElseThrow(), overall));
        }
        rows.add(FitText.row("all", overall, overall));
        List<String> headings = new ArrayList<>(FitText.totalHeadings(context.result()));
        headings.set(0, mode.name());
        context.html().table(headings, rows, "totals");
    }
}
