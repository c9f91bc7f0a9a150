package io.github.rankone.cli.experiment;

import io.github.rankone.relax.internal.experiment.PaperFigures;
import io.github.rankone.relax.internal.experiment.SuccessCurve;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The success rate against the density as SVG, with one small panel for each size. */
public final class SuccessChart {
    private static final int PANELS_ACROSS = 6;
    private static final int NARROWEST = 560;
    private static final int PANEL_WIDTH = 170;
    private static final int PANEL_HEIGHT = 150;
    private static final int PLOT_WIDTH = 140;
    private static final int PLOT_HEIGHT = 90;
    private static final int LEFT = 56;
    private static final int TOP = 100;
    private static final String STYLE = """
            <style>
            text { font: 12px system-ui, sans-serif; fill: #444 }
            .title { font-size: 16px; font-weight: 600; fill: #111 }
            .size { font-weight: 600; fill: #111 }
            .axis { stroke: #999; fill: none }
            .goal { stroke: #999; stroke-dasharray: 2 3 }
            .ours { stroke: #0072b2; stroke-width: 2; fill: none; stroke-linejoin: round }
            .least { fill: #0072b2 }
            .paper { stroke: #d55e00; stroke-width: 2; stroke-dasharray: 5 3 }
            </style>
            """;

    private final StringBuilder svg = new StringBuilder();

    private SuccessChart() {}

    public static String draw(List<SuccessCurve> curves, boolean symmetric) {
        int rows = (curves.size() + PANELS_ACROSS - 1) / PANELS_ACROSS;
        int across = (curves.size() + rows - 1) / rows;
        int width = Math.max(NARROWEST, LEFT + across * PANEL_WIDTH);
        int height = TOP + rows * PANEL_HEIGHT - 20;
        String title = "Tensors recovered by the " + (symmetric ? "trace" : "nuclear-norm")
                + " relaxation, by share of cells given";
        SuccessChart chart = new SuccessChart();
        chart.add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d' role='img'>",
                width, height);
        chart.add("<title>%s</title>\n%s<rect width='100%%' height='100%%' fill='#fff'/>", title, STYLE);
        chart.add("<text class='title' x='16' y='28'>%s</text>", title);
        chart.legend();
        for (int at = 0; at < curves.size(); at++) {
            chart.add(
                    "<g transform='translate(%d %d)'>",
                    LEFT + at % across * PANEL_WIDTH, TOP + at / across * PANEL_HEIGHT);
            chart.panel(curves.get(at), symmetric, at % across == 0);
            chart.add("</g>");
        }
        chart.add("</svg>");
        return chart.svg.toString();
    }

    private void legend() {
        add("<path class='ours' d='M16 50h22'/><text x='44' y='54'>success rate</text>");
        add("<circle class='least' cx='146' cy='50' r='4'/><text x='156' y='54'>our least density for 90%%</text>");
        add("<path class='paper' d='M330 50h22'/><text x='358' y='54'>the paper's</text>");
        add("<path class='goal' d='M450 50h22'/><text x='478' y='54'>90%%</text>");
    }

    private void panel(SuccessCurve curve, boolean symmetric, boolean labelRates) {
        int last = curve.points().get(curve.points().size() - 1).percent();
        int span = last + last % 2;
        double perPercent = PLOT_WIDTH / (double) span;
        add("<text class='size' y='-10'>n = %d</text>", curve.size());
        add("<path class='axis' d='M0 0V%dH%d'/>", PLOT_HEIGHT, PLOT_WIDTH);
        add("<path class='goal' d='M0 %.1fH%d'/>", height(SuccessCurve.GOAL), PLOT_WIDTH);
        for (int tick = 0; tick <= 2; tick++) {
            add(
                    "<text x='%d' y='%d' text-anchor='middle'>%s</text>",
                    tick * PLOT_WIDTH / 2, PLOT_HEIGHT + 16, tick == 0 ? "0" : tick * span / 2 + "%");
            if (labelRates) {
                add("<text x='-6' y='%.1f' text-anchor='end'>%d%%</text>", height(tick / 2.0) + 4, 50 * tick);
            }
        }
        PaperFigures.Threshold paper = PaperFigures.thresholds(symmetric).get(curve.size());
        if (paper != null) {
            add("<path class='paper' d='M%.1f 0V%d'/>", paper.percent() * perPercent, PLOT_HEIGHT);
        }
        String points = curve.points().stream()
                .map(point ->
                        String.format(Locale.ROOT, "%.1f,%.1f", point.percent() * perPercent, height(point.rate())))
                .collect(Collectors.joining(" "));
        add("<polyline class='ours' points='0,%d %s'/>", PLOT_HEIGHT, points);
        curve.threshold()
                .ifPresent(least -> add(
                        "<circle class='least' cx='%.1f' cy='%.1f' r='4'/>",
                        least.percent() * perPercent, height(least.rate())));
    }

    private static double height(double rate) {
        return PLOT_HEIGHT * (1 - rate);
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would add a dependency
    private void add(String format, Object... arguments) {
        svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
    }
}
