package io.github.rankone.io.internal.read.layout;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.column.ColumnNames;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.column.Roles;
import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadSettings;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a second column of measurements from a mode whose labels are numbers. As a mode it gives a wrong answer that looks right. */
final class Measurements {
    /** Labels link rows, and a column with a new one in this share of them links next to none. */
    private static final double NEARLY_ALL = 0.9;

    /** The other columns identify the rows by design if chance would have them do so less often than this. */
    private static final double CHANCE = 0.02;

    /** More levels than this, unevenly spaced, are seldom planned. */
    private static final int PLANNED_LEVELS = 12;

    private static final int SAMPLE_ROWS = 100_000;

    private final Frame frame;
    private final Roles roles;
    private final BitSet measured = new BitSet();

    /** Columns that are measurements if the table can do without them. */
    private final BitSet suspects = new BitSet();

    private final BitSet everNew = new BitSet();
    private boolean series;

    private Measurements(Frame frame, Roles roles) {
        this.frame = frame;
        this.roles = roles;
    }

    /** Throws {@link InputException} if a mode after the first holds measurements. */
    static void refuseAsModes(Frame frame, Roles roles, ReadSettings options) {
        if (frame.labels().stream().allMatch(column -> column.mode().isNumbered())) {
            return;
        }
        Measurements columns = new Measurements(frame, roles);
        IntStream.range(1, frame.order()).forEach(columns::inspect);
        columns.weighSuspects();
        if (!columns.measured.isEmpty()) {
            throw columns.refusal(options);
        }
    }

    private void inspect(int position) {
        Mode mode = frame.mode(position);
        String heading = roles.modeNames().get(position);
        if (ColumnNames.endsAsLabel(heading)
                || (ColumnNames.isIndex(heading)
                        && !heading.isEmpty()
                        && ColumnNames.isIndex(roles.modeNames().get(0))
                        && mode.isNumbered())) {
            return;
        }
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        boolean fractions = false;
        for (String label : mode.labels()) {
            if (NumberSyntax.isNumber(label)) {
                double number = NumberSyntax.real(label, '.');
                range.accept(number);
                fractions |= number != Math.rint(number);
            } else if (!ValueParser.isUsualMarker(label)) {
                return;
            }
        }
        String value = roles.names().get(roles.value());
        if (ColumnNames.areAlike(heading, value)
                && !ColumnNames.areAlike(roles.modeNames().get(0), value)) {
            series = true;
            measured.set(position);
        }
        boolean named = ColumnNames.endsAsMeasure(heading);
        boolean uneven = fractions || range.getMax() - range.getMin() >= 2.0 * mode.size();
        double share = (double) mode.size() / frame.rows();
        boolean varied = (named && share > 0.5) || (uneven && share > NEARLY_ALL);
        everNew.set(position, varied && mode.size() >= (fractions || named ? 3 : 4));
        if (varied && frame.rows() > 5 && isUnsorted(position)) {
            measured.set(position);
        } else {
            suspects.set(position, named || fractions || (uneven && (share > 0.5 || mode.size() > PLANNED_LEVELS)));
        }
    }

    /** Whether the numbers often go both up and down from row to row. Their indices are in their order. */
    private boolean isUnsorted(int position) {
        int[] indices = frame.indices(position);
        long rises = IntStream.range(1, frame.rows())
                .filter(row -> indices[row] > indices[row - 1])
                .count();
        return Math.min(rises, frame.rows() - 1 - rises) > frame.rows() / 4;
    }

    /** Takes suspects for modes, from the left, until the modes identify the rows. Those that are left add nothing to them. */
    private void weighSuspects() {
        suspects.andNot(measured);
        for (; !suspects.isEmpty(); suspects.clear(suspects.nextSetBit(0))) {
            IntPredicate isMode = mode -> !measured.get(mode) && !suspects.get(mode);
            double cells = IntStream.range(0, frame.order())
                    .filter(isMode)
                    .mapToDouble(mode -> frame.mode(mode).size())
                    .reduce(1, (a, b) -> a * b);
            int rows = Math.min(frame.rows(), SAMPLE_ROWS);
            if (frame.rows() <= cells && Frame.firstRepeat(frame.groups(isMode, rows)) < 0) {
                double logChance = IntStream.range(0, rows)
                        .mapToDouble(row -> Math.log1p(-row / cells))
                        .sum();
                if (logChance > Math.log(CHANCE)) {
                    suspects.and(everNew);
                }
                measured.or(suspects);
                return;
            }
        }
    }

    private InputException refusal(ReadSettings options) {
        List<String> found =
                measured.stream().mapToObj(mode -> name(roles.modes()[mode])).toList();
        String modes = IntStream.range(0, frame.order())
                .filter(mode -> !measured.get(mode))
                .mapToObj(mode -> name(roles.modes()[mode]))
                .collect(Collectors.joining(","));
        String last = name(roles.value());
        boolean keepsValue = options.value() != null
                || (!ColumnNames.endsAsAside(last) && (options.cumulative() || ColumnNames.isValue(last)));
        String value = Stream.concat(found.stream(), Stream.of(last))
                .filter(name -> ColumnNames.endsAsMeasure(name) && !ColumnNames.endsAsAside(name))
                .findFirst()
                .orElse(ColumnNames.endsAsAside(found.get(0)) ? last : found.get(0));
        List<String> likely = series && options.value() == null
                ? List.of("--layout", "wide")
                : List.of("--modes", modes, "--value", keepsValue ? last : value);
        // Leaving out an exposure or a weight would fit totals where rates are meant, so no whole command is offered
        // then.
        boolean losesAside = options.value() == null
                && Stream.concat(found.stream(), Stream.of(last))
                        .anyMatch(name -> name.toLowerCase(Locale.ROOT).matches(".*(exposure|weight)"));
        return ReadingCode.MEASUREMENTS_AS_MODE
                .of(
                        found.size() == 1 ? "column" : "each of the columns",
                        found,
                        last,
                        losesAside ? "; for a fit, name an exposure with --exposure and a weight with --weight" : "")
                .inColumn(found.get(0))
                .settledBy(
                        losesAside || likely.stream().anyMatch(word -> word.contains("\n"))
                                ? new String[0]
                                : likely.toArray(String[]::new))
                .refusal();
    }

    /** As an option names the column. */
    private String name(int column) {
        String heading = roles.names().get(column);
        return heading.isEmpty() || heading.contains(",") ? "" + (column + 1) : heading;
    }
}
