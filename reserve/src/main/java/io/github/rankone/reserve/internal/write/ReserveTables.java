package io.github.rankone.reserve.internal.write;

import io.github.rankone.io.internal.summary.Wording;
import io.github.rankone.io.internal.table.NumberText;
import io.github.rankone.reserve.Reserve;
import io.github.rankone.reserve.internal.method.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The figures as rows of text, for the terminal and the page alike. The first row holds the headings. */
final class ReserveTables {
    private static final List<String> AMOUNTS = List.of("latest", "ultimate", "reserve", "Mack's error");

    private final Figures figures;

    /** One number of decimals for all amounts, which gives the total ultimate at least five digits. */
    private final int decimals;

    ReserveTables(Figures figures) {
        this.figures = figures;
        double largest = figures.origins().stream()
                .flatMap(origin -> Stream.of(origin.latest(), origin.ultimate()))
                .filter(Double::isFinite)
                .mapToDouble(Math::abs)
                .max()
                .orElse(0);
        decimals = largest == 0 ? 0 : (int) Math.max(0, Math.min(12, 4 - Math.floor(Math.log10(largest))));
    }

    String amount(double value) {
        return Double.isFinite(value)
                ? String.format(
                        Locale.ROOT,
                        "%,." + decimals + "f",
                        Math.abs(value) < 0.5 * Math.pow(10, -decimals) ? 0 : value)
                : "none";
    }

    private static String ratio(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.4f", value) : "none";
    }

    String title() {
        return String.join(" / ", figures.labels());
    }

    private List<String> row(String name, Reserve.Amounts amounts) {
        return List.of(
                name,
                amount(amounts.latest()),
                amount(amounts.ultimate()),
                amount(amounts.reserve()),
                amount(amounts.mackError()));
    }

    private static List<List<String>> headed(String first, List<String> others) {
        return new ArrayList<>(
                List.of(Stream.concat(Stream.of(first), others.stream()).toList()));
    }

    List<List<String>> origins() {
        List<List<String>> rows = headed("origin", AMOUNTS);
        figures.origins().forEach(origin -> rows.add(row(origin.origin(), origin)));
        rows.add(row("total", figures.total()));
        return rows;
    }

    List<List<String>> factors(double tail) {
        List<List<String>> rows = headed("ages", List.of("factor", "to ultimate", "σ"));
        double toUltimate = tail;
        for (int age = figures.developmentFactors().size() - 1; age >= 0; age--) {
            toUltimate *= figures.developmentFactors().get(age);
            rows.add(
                    1,
                    List.of(
                            figures.ages().get(age) + "-" + figures.ages().get(age + 1),
                            ratio(figures.developmentFactors().get(age)),
                            ratio(toUltimate),
                            Double.isFinite(figures.sigmas().get(age))
                                    ? NumberText.rounded(figures.sigmas().get(age), 4)
                                    : "none"));
        }
        if (tail != 1) {
            rows.add(List.of("tail", ratio(tail), ratio(tail), ""));
        }
        return rows;
    }

    List<List<String>> payments() {
        List<List<String>> rows = headed("period", List.of("expected"));
        figures.payments().forEach((period, amount) -> rows.add(List.of(period, amount(amount))));
        return rows;
    }

    /** The total's other errors, and the bootstrap. */
    List<List<String>> uncertainty() {
        List<List<String>> rows = headed("of the total reserve", List.of(""));
        rows.add(List.of("one-year error", amount(figures.oneYearError())));
        rows.add(List.of("Poisson error", amount(figures.poissonError())));
        figures.bootstrap().ifPresent(spread -> {
            rows.add(List.of("bootstrap mean", amount(spread.mean())));
            rows.add(List.of("standard deviation", amount(spread.standardDeviation())));
            Figures.QUANTILES.forEach(quantile -> rows.add(List.of(
                    NumberText.rounded(100 * quantile.getValue()) + "% quantile",
                    amount(spread.quantile(quantile.getValue())))));
        });
        return rows;
    }

    /** A row for each triangle's total. */
    static List<List<String>> overview(Study study) {
        List<List<String>> rows = headed(String.join(" / ", study.by()), AMOUNTS);
        for (Figures figures : study.reserves()) {
            ReserveTables tables = new ReserveTables(figures);
            rows.add(tables.row(tables.title(), figures.total()));
        }
        return rows;
    }

    static String verdict(Study study) {
        long reserved = study.reserves().stream()
                .filter(figures -> Double.isFinite(figures.total().reserve()))
                .count();
        if (study.reserves().size() != 1) {
            return Wording.amount((double) reserved) + " of "
                    + Wording.count(study.reserves().size(), "triangle", "triangles") + " have a chain-ladder reserve.";
        }
        Figures only = study.reserves().get(0);
        ReserveTables tables = new ReserveTables(only);
        return reserved == 0
                ? "The triangle has no total reserve."
                : "The chain-ladder reserve is " + tables.amount(only.total().reserve())
                        + (Double.isNaN(only.total().mackError())
                                ? ""
                                : ", with Mack's error of "
                                        + tables.amount(only.total().mackError()))
                        + ".";
    }

    static String valuation(Study study) {
        return study.valuation() == null
                ? "The valuation date is that of the latest diagonal, which the labels do not date."
                : "The valuation date is " + study.valuation() + ".";
    }

    /** The reasons and then the warnings, as sentences. */
    List<String> remarks() {
        return Stream.concat(
                        figures.reasons().stream().map(reason -> "N" + reason.substring(Math.min(1, reason.length()))),
                        figures.warnings().stream().map(warning -> "Warning: " + warning))
                .map(remark -> remark + ".")
                .toList();
    }
}
