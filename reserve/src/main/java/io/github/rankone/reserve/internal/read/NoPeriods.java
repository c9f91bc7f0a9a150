package io.github.rankone.reserve.internal.read;

import io.github.rankone.io.Table;
import io.github.rankone.io.internal.table.Message;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Labels that are known to be no periods: by their arithmetic, or by a name such as premium. */
final class NoPeriods {

    private static final Pattern NAME = Pattern.compile(
            "(?iu).*(total|\\bsum|gesamt|premium|prämie|\\bprimes?\\b|exposure|latest(?! year)|reserve|ibnr|outstanding|average|\\bmean\\b|factor|\\bratio|\\bldf|\\bcdf|current estimate|cumulative|to date|unknown|unallocated).*");

    /** All origins before the first, which stand at an end of the table. */
    private static final Pattern PRIOR = Pattern.compile("(?i).*(prior|previous|earlier|vorjahr).*");

    /** As in "2024 (latest)" or "72 to date", where the word only remarks on a period. */
    private static final Pattern REMARKED = Pattern.compile("(?i).*\\d.*(latest|to date|cumulative).*");

    private NoPeriods() {}

    /** A name counts only if few labels have one, since every age may be headed "cumulative paid after 2 years". */
    static BitSet of(Table table, int mode) {
        List<String> labels = table.labels(mode);
        BitSet named = new BitSet();
        IntStream.range(0, labels.size())
                .filter(label -> NAME.matcher(labels.get(label)).matches()
                        && !REMARKED.matcher(labels.get(label)).matches())
                .forEach(named::set);
        if (2 * named.cardinality() >= labels.size()) {
            named.clear();
        }
        IntStream.of(0, labels.size() - 1)
                .filter(label -> PRIOR.matcher(labels.get(label)).matches())
                .forEach(named::set);
        // A period's amounts may be the sum of others by chance.
        totals(table, mode).stream()
                .filter(label -> labels.get(label).matches("\\D*"))
                .forEach(named::set);
        return named;
    }

    /** The labels that the reader found to be totals, and kept. */
    static BitSet totals(Table table, int mode) {
        BitSet totals = new BitSet();
        table.diagnostics().stream()
                .filter(told -> Message.is(told, ReadingCode.TOTAL_KEPT, ReadingCode.NAMED_TOTAL_KEPT)
                        && told.column().equals(Optional.of(table.modes().get(mode))))
                .mapToInt(told -> table.labels(mode).indexOf(told.label().orElseThrow()))
                .filter(label -> label >= 0)
                .forEach(totals::set);
        return totals;
    }
}
