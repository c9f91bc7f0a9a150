package io.github.rankone.io.internal.report;

import io.github.rankone.internal.model.Product;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.summary.Multipliers;
import io.github.rankone.io.internal.summary.Wording;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The factors as users read them: a base cell, and a multiplier with its bar for each label. */
final class FactorSection {
    private FactorSection() {}

    static void add(PageContext context) {
        Html html = context.html();
        TableResult result = context.result();
        Multipliers multipliers = Multipliers.of(result, context.entries());
        html.section("factors", "The factors");
        if (!multipliers.hasBase()) {
            html.element("p", "There are no multipliers, since the cell they would multiply is 0 or not determined.");
            html.close();
            return;
        }
        int[] base = multipliers.base();
        html.element(
                "p",
                "A cell is the base "
                        + multipliers.describe(
                                context.findings().table(),
                                value -> Wording.brief(value, result.answer() instanceof FitFigures))
                        + ", times a multiplier for each of its labels.");
        boolean shared =
                result.input().symmetric() && Arrays.stream(base).distinct().count() == 1;
        html.open("div", "class", "panels");
        boolean open = false;
        for (int mode = 0; mode < (shared ? 1 : base.length); mode++) {
            open |= addMode(
                    context,
                    multipliers,
                    mode,
                    shared ? "every mode" : result.modes().get(mode).name());
        }
        html.close();
        if (open) {
            html.element("p", "A ? marks a label that the data do not tie to the base.", "class", "note");
        }
        html.close();
    }

    /** Returns whether a multiplier is open. */
    private static boolean addMode(PageContext context, Multipliers multipliers, int mode, String heading) {
        Html html = context.html();
        Mode labels = context.result().modes().get(mode);
        List<@Nullable Product> ratios = new ArrayList<>();
        double largest = 1;
        int rows = context.rows(labels.size(), "multipliers of " + heading);
        for (int index = 0; index < rows; index++) {
            ratios.add(multipliers.ratio(mode, index));
            largest = Math.max(largest, size(ratios.get(index)));
        }
        html.open("div");
        html.element("h3", heading);
        html.open("div", "class", "scroll", "tabindex", "0");
        html.open("table", "class", "bars");
        for (int index = 0; index < rows; index++) {
            Product ratio = ratios.get(index);
            html.open("tr");
            html.element("th", labels.label(index), "scope", "row");
            html.element("td", ratio == null ? "?" : "×" + text(ratio, context.result()));

            html.open("td");
            boolean negative =
                    ratio != null && ratio.re() < 0 && !context.result().input().complex();
            html.element(
                    "i",
                    "",
                    "class",
                    negative ? "negative" : "",
                    "style",
                    "width:" + Math.round(100 * (size(ratio) / largest)) + "%");
            html.close();
            html.close();
        }
        html.close();
        html.close();
        html.close();
        return ratios.contains(null);
    }

    /** A complex one as its size and its phase. */
    private static String text(Product ratio, TableResult result) {
        int digits = result.answer() instanceof FitFigures ? 4 : 6;
        return !result.input().complex()
                ? Wording.number(ratio, digits)
                : Wording.number(new Product(Math.hypot(ratio.re(), ratio.im()), 0, ratio.exponent()), digits) + " at "
                        + NumberText.rounded(Math.rint(10 * Math.toDegrees(Math.atan2(ratio.im(), ratio.re()))) / 10)
                        + "°";
    }

    private static double size(@Nullable Product ratio) {
        return ratio == null ? 0 : Math.min(Double.MAX_VALUE, Math.hypot(ratio.real(), ratio.imaginary()));
    }
}
