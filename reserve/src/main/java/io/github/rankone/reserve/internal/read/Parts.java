package io.github.rankone.reserve.internal.read;

import io.github.rankone.io.Table;
import io.github.rankone.io.internal.table.Messages;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The columns without a role, over which rows add up. Their labels must be parts: no total, and no other measure. */
final class Parts {

    /** A column with more labels names claims or policies. */
    private static final int MOST_LABELS = 101;

    /** Two labels of which one contains the other, or is in another unit. */
    private static final List<List<String>> RIVALS = List.of(
            List.of(
                    "paid|payments?|amounts?|loss(es)?|claims|gezahlt|bezahlt",
                    "incurred|reported|ultimate|counts?|numbers?|premiums?|exposure|aufwand"),
            List.of("incurred", "counts?|numbers?|premiums?|ultimate|case|outstanding"),
            List.of("gross|brutto", "net|netto"));

    /** A label that names a measure has no other words, whereas a cause may be "loss of rent". */
    private static final Pattern MEASURE =
            Pattern.compile("(?i)(\\P{L}|cum(ulative)?|earned|written|reserves?|of|to|date|alae|"
                    + RIVALS.stream().flatMap(List::stream).collect(Collectors.joining("|")) + "){1,12}");

    private static final Comparator<Ledger.Cell> BY_TIME =
            Comparator.comparingInt(Ledger.Cell::origin).thenComparingInt(Ledger.Cell::time);

    private final Table table;
    private final int[] modes;

    /** For each cell, over all groups, the sum of each label of each of the modes. */
    private final Map<Ledger.Cell, double[][]> sums = new HashMap<>();

    Parts(Table table, Axes axes) {
        this.table = table;
        modes = axes.otherModes(table)
                .filter(mode -> table.labels(mode).size() <= MOST_LABELS)
                .toArray();
    }

    /** The sums of a cell, which its groups share. */
    double[][] sumsOf(Ledger.Cell cell) {
        return sums.computeIfAbsent(
                cell,
                unseen -> Arrays.stream(modes)
                        .mapToObj(mode -> new double[table.labels(mode).size()])
                        .toArray(double[][]::new));
    }

    void add(double[][] cell, List<Integer> index, double value) {
        for (int at = 0; at < modes.length; at++) {
            cell[at][index.get(modes[at])] += value;
        }
    }

    /** The columns in which some cell has several labels, as " over …"; empty if there is none. */
    String named() {
        List<String> names = IntStream.range(0, modes.length)
                .filter(this::isAddedOver)
                .mapToObj(at -> table.modes().get(modes[at]))
                .toList();
        return names.isEmpty() ? "" : " over " + Messages.list(names);
    }

    private boolean isAddedOver(int at) {
        return sums.values().stream().anyMatch(cell -> parts(cell[at]) > 1);
    }

    private static long parts(double[] sums) {
        return Arrays.stream(sums).filter(sum -> sum != 0).count();
    }

    /** A total among running totals or increments alike. */
    void refuseTotals() {
        for (int at = 0; at < modes.length; at++) {
            List<String> labels = table.labels(modes[at]);
            BitSet found = NoPeriods.totals(table, modes[at]);
            for (int label = 0; label < labels.size() && isAddedOver(at); label++) {
                int place = at;
                int own = label;
                if (sums.values().stream().anyMatch(cell -> cell[place][own] != 0)
                        && (found.get(label) || isSumOfOthers(at, label))) {
                    throw ReserveCode.TOTAL_AMONG_PARTS
                            .of()
                            .inColumn(table.modes().get(modes[at]))
                            .about(labels.get(label))
                            .refusal();
                }
            }
        }
    }

    private boolean isSumOfOthers(int at, int label) {
        List<double[]> cells = sums.values().stream()
                .map(cell -> cell[at])
                .filter(cell -> cell[label] != 0)
                .toList();
        return cells.stream().filter(cell -> parts(cell) > 2).count() > 2
                && cells.stream()
                        .allMatch(cell ->
                                Math.abs(Arrays.stream(cell).sum() - 2 * cell[label]) <= 1e-3 * Math.abs(cell[label]));
    }

    void refuseMeasures(boolean cumulative) {
        for (int at = 0; at < modes.length; at++) {
            List<String> labels = table.labels(modes[at]);
            String column = table.modes().get(modes[at]);
            if (isAddedOver(at)
                    && (column.matches("(?i)measures?|metrics?")
                            || areMeasures(labels)
                            || (cumulative && labels.size() == 2 && (closesIn(at, 0) || closesIn(at, 1))))) {
                throw ReserveCode.MEASURES_AMONG_PARTS
                        .of(labels)
                        .inColumn(column)
                        .refusal();
            }
        }
    }

    private static boolean areMeasures(List<String> labels) {
        List<String> measures = labels.stream()
                .filter(label -> MEASURE.matcher(label).matches())
                .toList();
        return 3 * measures.size() > 2 * labels.size() && RIVALS.stream().anyMatch(rivals -> hasBoth(measures, rivals));
    }

    private static boolean hasBoth(List<String> labels, List<String> rivals) {
        BiPredicate<String, String> has = (label, words) ->
                label.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ").matches("(?i)(.*\\P{L})?(" + words + ")(\\P{L}.*)?");
        return labels.stream().anyMatch(label -> has.test(label, rivals.get(1)))
                && labels.stream().anyMatch(label -> has.test(label, rivals.get(0)) && !has.test(label, rivals.get(1)));
    }

    /** Whatever they are called, paid amounts start well below incurred ones, never pass them, and meet them in the end. */
    private boolean closesIn(int at, int lower) {
        List<Ledger.Cell> cells = sums.keySet().stream().sorted(BY_TIME).toList();
        ToDoubleFunction<Ledger.Cell> share = cell -> Objects.requireNonNull(sums.get(cell))[at][lower]
                / Objects.requireNonNull(sums.get(cell))[at][1 - lower];
        List<Ledger.Cell> oldest = cells.stream()
                .filter(cell -> cell.origin() == cells.get(0).origin())
                .toList();
        return oldest.size() > 3
                && share.applyAsDouble(oldest.get(0)) < 0.8
                && share.applyAsDouble(oldest.get(oldest.size() - 1)) > 0.9
                && cells.stream().mapToDouble(share).allMatch(each -> each > 0 && each <= 1);
    }

    /** A part that has a running total must have one at every later time at which others do. */
    void refuseGaps(Map<Ledger.Cell, Ledger.Sum> cells, Axes axes) {
        List<Map.Entry<Ledger.Cell, Ledger.Sum>> sorted = cells.entrySet().stream()
                .filter(cell -> cell.getValue().closingRows > 0)
                .sorted(Map.Entry.comparingByKey(BY_TIME))
                .toList();
        for (int at = 1; at < sorted.size(); at++) {
            Ledger.Cell cell = sorted.get(at).getKey();
            if (cell.origin() == sorted.get(at - 1).getKey().origin()
                    && sorted.get(at).getValue().closingRows
                            < sorted.get(at - 1).getValue().closingAmounts) {
                throw ReserveCode.GAP_IN_TOTALS
                        .of(named(), axes.time().name(cell.time()))
                        .about(axes.origin().name(cell.origin()))
                        .refusal();
            }
        }
    }
}
