package io.github.rankone.io.internal.summary;

import io.github.rankone.Bounds;
import io.github.rankone.CellStatus;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.io.internal.result.ResultCells;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.NumberText;
import io.github.rankone.io.internal.write.CellValue;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;

/** Roundings and bounds in words. */
public final class RoundingText {
    /** The headings over a {@link #row}. */
    public static final List<String> HEADINGS = List.of("", "value", "at least", "at most");

    private static final int LISTED = 10;

    private RoundingText() {}

    /** As in "2 decimals". */
    public static String name(Precision precision) {
        if (precision instanceof Precision.Decimals rounded) {
            int decimals = rounded.decimals();
            return decimals > 0
                    ? Wording.count(decimals, "decimal", "decimals")
                    : decimals == 0 ? "whole numbers" : "multiples of " + Wording.amount(Math.pow(10, -decimals));
        }
        return precision instanceof Precision.Digits rounded
                ? Wording.count(rounded.digits(), "significant digit", "significant digits")
                : "a tolerance of " + NumberText.exact(precision.halfWidth(1));
    }

    /** As in "--decimals 2", for a rounding. */
    static String option(Precision rounding) {
        return rounding instanceof Precision.Decimals rounded
                ? "--decimals " + rounded.decimals()
                : "--digits " + ((Precision.Digits) rounding).digits();
    }

    /** That a determined cell is wide open; none if there is no such cell. */
    public static List<String> warning(Findings findings) {
        Rounding rounding = findings.rounding();
        if (rounding.written() == null || rounding.widest().isEmpty()) {
            return List.of();
        }
        List<String> row = row(rounding.widest().get(0), findings.result());
        return List.of("Careful: that holds for exact values. If they are rounded to " + name(rounding.written()) + ", "
                + row.get(0) + " = " + row.get(1) + " is wide open: it could be anything from " + row.get(2) + " to "
                + row.get(3) + ". " + option(rounding.written()) + " bounds every cell.");
    }

    /** What the {@link #rows} are. */
    public static String title(Findings findings) {
        int count = findings.rounding().widest().size();
        boolean exact = findings.rounding().widest().stream()
                .allMatch(cell -> cell.bounds().exact());
        String cells = !Rounding.coversAll(findings.result().shape())
                ? "the widest of " + count + " sampled cells"
                : count > LISTED ? "the widest cells" : "the cells that are not given";
        return (exact ? "Bounds" : "Outer bounds") + " over all such completions, for " + cells + ":";
    }

    /** None unless the user gave a rounding or a tolerance. */
    public static List<List<String>> rows(Findings findings) {
        return findings.rounding().widest().stream()
                .limit(findings.rounding().bounds() == null ? 0 : LISTED)
                .map(cell -> row(cell, findings.result()))
                .toList();
    }

    private static List<String> row(Rounding.BoundedCell cell, TableResult result) {
        CellValue value = new ResultCells(result, null).cell(cell.index());
        List<String> ends = ends(cell.bounds());
        return List.of(
                new Wording(result).cell(Arrays.stream(cell.index()).boxed().toList()),
                value.status() == CellStatus.DETERMINED ? Wording.number(value.value(), digits(cell.bounds())) : "?",
                ends.get(0),
                ends.get(1));
    }

    /** Both bounds, rounded outward to as many digits as tell them apart. */
    public static List<String> ends(Bounds bounds) {
        return List.of(
                outward(bounds.lower(), digits(bounds), RoundingMode.FLOOR),
                outward(bounds.upper(), digits(bounds), RoundingMode.CEILING));
    }

    private static int digits(Bounds bounds) {
        double size = Math.max(Math.abs(bounds.lower()), Math.abs(bounds.upper()));
        return Math.max(3, (int) Math.min(12, 2.5 + Math.log10(size / (bounds.upper() - bounds.lower()))));
    }

    static String outward(double number, int digits, RoundingMode direction) {
        return Double.isFinite(number)
                ? NumberText.rounded(BigDecimal.valueOf(number)
                        .round(new MathContext(digits, direction))
                        .doubleValue())
                : number > 0 ? "∞" : "-∞";
    }
}
