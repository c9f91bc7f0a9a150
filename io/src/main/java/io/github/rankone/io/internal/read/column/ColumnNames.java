package io.github.rankone.io.internal.read.column;

import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.NumberSyntax;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What headings say about their columns. */
public final class ColumnNames {
    private static final Set<String> VALUES = Set.of(
            "value",
            "values",
            "val",
            "v",
            "y",
            "n",
            "count",
            "counts",
            "freq",
            "frequency",
            "amount",
            "price",
            "yield",
            "rating",
            "score",
            "seconds",
            "data",
            "result",
            "response");
    private static final Set<String> LABELS = Set.of(
            "year", "month", "quarter", "week", "day", "date", "period", "dev", "age", "id", "item", "size", "level",
            "group", "dose", "threads");
    private static final Set<String> INDICES =
            Set.of("", "i", "j", "k", "l", "mode", "index", "idx", "dim", "row", "col", "column", "v");

    private static final Set<String> MEASURES = Set.of(
            "value",
            "count",
            "amount",
            "price",
            "cost",
            "costs",
            "sales",
            "revenue",
            "paid",
            "incurred",
            "claims",
            "premium",
            "exposure",
            "weight",
            "quantity",
            "qty",
            "units",
            "deaths",
            "population",
            "seconds",
            "intensity",
            "incremental",
            "cumulative",
            "error",
            "se",
            "sd");
    private static final Set<String> TOTALS = Set.of(
            "total",
            "totals",
            "grandtotal",
            "subtotal",
            "sum",
            "all",
            "overall",
            "(all)",
            "summe",
            "gesamt",
            "totaal",
            "totale",
            "totalgénéral",
            "итого",
            "合计",
            "合計");
    private static final String CALENDAR =
            " january february march april may june july august september october november december"
                    + " monday tuesday wednesday thursday friday saturday sunday";

    private ColumnNames() {}

    /** The column with this heading; failing that, the one whose heading differs only in case or spacing; or −1. */
    public static int indexOf(List<String> headings, String name) {
        int exact = headings.indexOf(name);
        String key = Fields.looseKey(Fields.label(name));
        for (int column = 0; exact < 0 && column < headings.size(); column++) {
            if (!key.isEmpty() && Fields.looseKey(headings.get(column)).equals(key)) {
                return column;
            }
        }
        return exact;
    }

    public static boolean isValue(String heading) {
        return VALUES.contains(heading.toLowerCase(Locale.ROOT));
    }

    public static boolean isLabel(String heading) {
        return LABELS.contains(heading.toLowerCase(Locale.ROOT));
    }

    /** Such as accident_year or storeId: its last word names labels. */
    public static boolean endsAsLabel(String heading) {
        return LABELS.contains(lastWord(heading))
                || Set.of("code", "no", "number", "key", "band", "class").contains(lastWord(heading));
    }

    /** Such as paid or claim_count: its last word names measurements. */
    public static boolean endsAsMeasure(String heading) {
        return MEASURES.contains(lastWord(heading));
    }

    /** Such as exposure or se: a measurement that goes with the values, and is not the values itself. */
    public static boolean endsAsAside(String heading) {
        return Set.of("exposure", "weight", "premium", "population", "error", "se", "sd")
                .contains(lastWord(heading));
    }

    private static String lastWord(String heading) {
        return heading.replaceAll("^.*(?:[ _.-]|\\p{Ll}(?=\\p{Lu}))", "").toLowerCase(Locale.ROOT);
    }

    /** Whether a label is called a total. That supports its arithmetic, and does not replace it. */
    public static boolean isTotal(String label) {
        String lower = label.toLowerCase(Locale.ROOT);
        return TOTALS.contains(Fields.looseKey(lower.replace(":", "")))
                || lower.endsWith(" total")
                || lower.startsWith("total ");
    }

    /** Whether two headings are of one series: both numbers, both months, or the same but for their digits. */
    public static boolean areAlike(String one, String other) {
        return (NumberSyntax.isNumber(one) && NumberSyntax.isNumber(other))
                || isSeries(List.of(one, other))
                || (!one.equals(other) && one.replaceAll("\\d+", "0").equals(other.replaceAll("\\d+", "0")));
    }

    /** Such as i, mode2 or V1: its numbers are indices, as in a .tns file. */
    public static boolean isIndex(String heading) {
        return INDICES.contains(stem(heading));
    }

    /** Such as site\crop, which names both modes of a matrix. */
    public static boolean isCorner(String heading) {
        return heading.indexOf('\\') > 0 && heading.indexOf('\\') == heading.lastIndexOf('\\');
    }

    /** What R, pandas and people put over the names or numbers of the rows. */
    public static boolean isRowName(String heading) {
        return heading.isEmpty()
                || heading.equals("Unnamed: 0")
                || heading.equals("...1")
                || heading.equals("#")
                || heading.equals("rownames");
    }

    /** Whether they are 0, 1, 2 and so on, as pandas heads columns without names. */
    public static boolean isCounting(List<String> headings) {
        for (int column = 0; column < headings.size(); column++) {
            if (!headings.get(column).equals(Integer.toString(column))) {
                return false;
            }
        }
        return true;
    }

    /** Such as Q1, Q2, Q3 or 2020, 2021: one stem and a number each. Or the names of months or days. */
    public static boolean isSeries(List<String> headings) {
        boolean numbered = true;
        boolean calendar = true;
        for (String heading : headings) {
            String stem = stem(heading);
            numbered &= stem.length() < heading.length() && stem.equals(stem(headings.get(0)));
            calendar &= stem.length() >= 3 && CALENDAR.contains(" " + stem);
        }
        return headings.size() > 1 && (numbered || calendar);
    }

    private static String stem(String heading) {
        int end = heading.length();
        while (end > 0 && "0123456789_-./ ".indexOf(heading.charAt(end - 1)) >= 0) {
            end--;
        }
        return heading.substring(0, end).toLowerCase(Locale.ROOT);
    }
}
