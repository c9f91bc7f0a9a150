package io.github.rankone.reserve.internal.write;

import io.github.rankone.io.internal.summary.Grid;
import io.github.rankone.io.internal.summary.Wording;
import io.github.rankone.reserve.internal.method.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reserves for the terminal: each triangle in full if they are few, and else a line for each. */
public final class ReserveText {
    private static final int SHOWN_IN_FULL = 4;

    private ReserveText() {}

    public static List<String> lines(Study study) {
        List<String> lines = new ArrayList<>(List.of(
                Wording.printable("Read " + study.source() + ": " + study.description()),
                ReserveTables.verdict(study),
                ReserveTables.valuation(study)));
        if (study.reserves().size() > SHOWN_IN_FULL) {
            add(ReserveTables.overview(study), lines);
            lines.add("");
            study.reserves().stream()
                    .filter(figures -> !Double.isFinite(figures.total().reserve()))
                    .map(ReserveTables::new)
                    .forEach(tables -> lines.add(Wording.printable(tables.title() + ": "
                            + String.join(
                                    " ",
                                    tables.remarks()
                                            .subList(
                                                    0,
                                                    Math.min(1, tables.remarks().size()))))));
            lines.add(
                    "--json gives each triangle in full, with the reason for every figure that it lacks; --where picks one.");
            return lines;
        }
        for (Figures figures : study.reserves()) {
            ReserveTables tables = new ReserveTables(figures);
            if (!study.by().isEmpty()) {
                lines.addAll(List.of("", Wording.printable(tables.title())));
            }
            Stream.of(
                            tables.origins(),
                            tables.uncertainty(),
                            tables.factors(study.request().tail().factor()),
                            tables.payments())
                    .filter(rows -> rows.size() > 1 && !figures.origins().isEmpty())
                    .forEach(rows -> add(rows, lines));
            if (!tables.remarks().isEmpty()) {
                lines.add("");
                tables.remarks().forEach(remark -> lines.add(Wording.printable(remark)));
            }
        }
        return lines;
    }

    private static void add(List<List<String>> rows, List<String> lines) {
        Grid grid = new Grid();
        rows.forEach(grid::add);
        lines.add("");
        lines.addAll(grid.lines());
    }
}
