package io.github.rankone.io.internal.report;

import io.github.rankone.impute.internal.model.TermSum;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.Ranking;
import io.github.rankone.io.internal.result.ImputeFigures;
import io.github.rankone.io.internal.summary.ImputeText;
import io.github.rankone.io.internal.summary.Wording;
import io.github.rankone.io.internal.table.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How well an imputation predicts held-out entries, and the curves of its factors. */
final class ImputeSection {

    /** The page has this many styles of curve. */
    private static final int CURVES = 5;

    private ImputeSection() {}

    static void add(PageContext context, ImputeFigures figures) {
        ImputeText text = new ImputeText(context.result(), figures);
        if (!figures.model().exact()) {
            addValidation(context, figures.model().heldOut().pairs(), text);
        }
        addFactors(context, figures, text);
    }

    private static void addValidation(PageContext context, double[][] heldOut, ImputeText text) {
        Html html = context.html();
        html.section("validation", "Held-out entries");
        html.element("p", text.errorTitle() + ".", "class", "note");
        html.open("div", "class", "panels wide");
        html.table(ImputeText.HEADINGS, text.errors(), "");
        List<Plot.Point> points = Arrays.stream(
                        spread(heldOut.length, context.limits().points()))
                .mapToObj(at -> heldOut[at])
                .map(pair -> new Plot.Point(
                        pair[0], pair[1], false, Wording.amount(pair[1]) + ", predicted as " + Wording.amount(pair[0])))
                .toList();
        Axis values = Axis.over(points.stream()
                .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y()))
                .toArray());
        new Plot(values, "predicted", values, "held out")
                .add(
                        html,
                        points,
                        Plot.Guide.DIAGONAL,
                        Wording.amount(points.size())
                                + " entries, each predicted by a model that had not seen it. On the line the prediction is exact.");
        html.close();
        html.close();
    }

    private static void addFactors(PageContext context, ImputeFigures figures, ImputeText text) {
        Html html = context.html();
        List<TermSum> members = figures.model().ensemble().members();
        TermSum model = members.get(0);
        int[] terms = Ranking.top(model.rank(), CURVES, model::meanSquare);
        html.section("factors", "The factors");
        html.element(
                "p",
                (terms.length < model.rank()
                                ? "The " + terms.length + " largest of the " + model.rank() + " terms"
                                : "The terms")
                        + (members.size() > 1 ? " of one of the models" : "") + ", whose sum gives the "
                        + text.scaleName()
                        + ". Each curve is scaled to a mean square of 1. Other terms may give the same table, so read them with care.",
                "class",
                "note");
        html.open("p", "class", "keys");
        for (int at = 0; at < terms.length; at++) {
            html.element("span", "term " + (at + 1), "class", "term" + at);
        }
        html.close();
        html.open("div", "class", "panels wide");
        for (int mode = 0; mode < model.factors().length; mode++) {
            addCurves(
                    context,
                    context.result().modes().get(mode),
                    model.factors()[mode],
                    terms,
                    figures.model().orderedModes().contains(mode));
        }
        html.close();
        html.close();
    }

    private static void addCurves(PageContext context, Mode mode, double[][] rows, int[] terms, boolean ordered) {
        int[] places = ImputeFigures.places(mode);
        int[] byPlace = new int[places.length];
        IntStream.range(0, places.length).forEach(label -> byPlace[places[label]] = label);
        int[] shown = Gather.of(byPlace, spread(byPlace.length, context.limits().points() / 2));
        double[] xs = IntStream.range(0, shown.length).asDoubleStream().toArray();
        List<Plot.Curve> curves = new ArrayList<>();
        for (int term : terms) {
            double size = Math.sqrt(Arrays.stream(rows)
                    .mapToDouble(row -> row[term] * row[term])
                    .average()
                    .orElseThrow());
            double[] ys = Arrays.stream(shown)
                    .mapToDouble(label -> rows[label][term] / size)
                    .map(y -> Double.isFinite(y) ? y : 0)
                    .toArray();
            curves.add(new Plot.Curve(xs, ys, "term term" + curves.size(), "term " + (curves.size() + 1)));
        }
        DoubleSummaryStatistics range = DoubleStream.concat(
                        DoubleStream.of(0), curves.stream().map(Plot.Curve::ys).flatMapToDouble(Arrays::stream))
                .summaryStatistics();
        Collections.reverse(curves);
        new Plot(
                        Axis.named(Arrays.stream(shown).mapToObj(mode::label).toList()),
                        mode.name(),
                        Axis.linear(range.getMin(), range.getMax()),
                        "factor")
                .addCurves(
                        context.html(),
                        curves,
                        (ordered ? "Neighbouring labels are alike." : "The order of these labels says little.")
                                + (shown.length < places.length
                                        ? " The curves pass through " + shown.length + " of them."
                                        : ""));
    }

    /** Up to so many places, evenly spread. */
    private static int[] spread(int count, int most) {
        int shown = Math.min(count, Math.max(1, most));
        return IntStream.range(0, shown).map(at -> Job.cut(count, at, shown)).toArray();
    }
}
