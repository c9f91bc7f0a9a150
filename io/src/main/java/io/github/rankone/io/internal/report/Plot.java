package io.github.rankone.io.internal.report;

import io.github.rankone.io.internal.table.NumberText;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A plot as inline SVG, which needs no script and prints sharply. */
public record Plot(Axis across, String acrossName, Axis up, String upName) {
    private static final int LEFT = 62;
    private static final int RIGHT = 404;
    private static final int TOP = 8;
    private static final int BOTTOM = 248;

    /** A ring stands out from the dots without colour. The title shows on hover. */
    public record Point(double x, double y, boolean ring, String title) {}

    public record Curve(double[] xs, double[] ys, String style, String title) {}

    /** The line that the points are compared with. A diagonal needs equal axes. */
    public enum Guide {
        NONE,
        DIAGONAL,
        ZERO
    }

    /** Lines through points, each of one of the page's styles. */
    public void addCurves(Html html, List<Curve> curves, String caption) {
        begin(html);
        for (Curve curve : curves) {
            html.open(
                    "path",
                    "class",
                    curve.style,
                    "d",
                    IntStream.range(0, curve.xs.length)
                            .mapToObj(at -> text(x(curve.xs[at])) + " " + text(y(curve.ys[at])))
                            .collect(Collectors.joining("L", "M", "")));
            html.element("title", curve.title);
            html.close();
        }
        end(html, caption);
    }

    private void begin(Html html) {
        html.open("figure");
        html.open("svg", "viewBox", "0 0 420 290", "role", "img", "aria-label", upName + " against " + acrossName);
        addAxes(html);
    }

    private static void end(Html html, String caption) {
        html.close();
        html.element("figcaption", caption);
        html.close();
    }

    public void add(Html html, List<Point> points, Guide guide, String caption) {
        begin(html);
        if (guide == Guide.DIAGONAL) {
            addLine(html, "guide", LEFT, BOTTOM, RIGHT, TOP);
        } else if (guide == Guide.ZERO) {
            addLine(html, "guide", LEFT, y(0), RIGHT, y(0));
        }
        String radius = points.size() > 200 ? "2" : "3.5";
        for (Point point : points) {
            html.open(
                    "circle",
                    "cx",
                    text(x(point.x())),
                    "cy",
                    text(y(point.y())),
                    "r",
                    point.ring() ? "4" : radius,
                    "class",
                    point.ring() ? "ring" : "dot");
            html.element("title", point.title());
            html.close();
        }
        end(html, caption);
    }

    private void addAxes(Html html) {
        for (double tick : across.ticks()) {
            addLine(html, "grid", x(tick), TOP, x(tick), BOTTOM);
            html.element(
                    "text", across.name(tick), "x", text(x(tick)), "y", text(BOTTOM + 16), "text-anchor", "middle");
        }
        for (double tick : up.ticks()) {
            addLine(html, "grid", LEFT, y(tick), RIGHT, y(tick));
            html.element("text", Axis.label(tick), "x", text(LEFT - 6), "y", text(y(tick) + 4), "text-anchor", "end");
        }
        html.element("path", "", "class", "frame", "d", "M" + LEFT + " " + TOP + "V" + BOTTOM + "H" + RIGHT);
        html.element(
                "text",
                name(acrossName, across),
                "x",
                text((LEFT + RIGHT) / 2.0),
                "y",
                text(BOTTOM + 36),
                "class",
                "name");
        html.element(
                "text",
                name(upName, up),
                "transform",
                "translate(12 " + (TOP + BOTTOM) / 2 + ") rotate(-90)",
                "class",
                "name");
    }

    private static String name(String name, Axis axis) {
        return axis.logarithmic() ? name + " (log scale)" : name;
    }

    private static void addLine(Html html, String style, double fromX, double fromY, double toX, double toY) {
        html.element(
                "path",
                "",
                "class",
                style,
                "d",
                "M" + text(fromX) + " " + text(fromY) + "L" + text(toX) + " " + text(toY));
    }

    private double x(double value) {
        return LEFT + (RIGHT - LEFT) * across.share(value);
    }

    private double y(double value) {
        return BOTTOM - (BOTTOM - TOP) * up.share(value);
    }

    private static String text(double coordinate) {
        return NumberText.rounded(coordinate, 4);
    }
}
