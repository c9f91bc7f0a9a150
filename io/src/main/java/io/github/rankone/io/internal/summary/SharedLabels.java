package io.github.rankone.io.internal.summary;

import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Notices a table whose first two modes may be one, which as two modes gives wrong cells that look right. */
final class SharedLabels {
    private static final int SAMPLED = 1000;
    private static final int SEARCHED_ROWS = 20_000;

    /** The logarithms of an entry and of its noisy mirror differ by less than this. */
    private static final double NEAR = 0.25;

    private SharedLabels() {}

    /** One sentence, or none. */
    static List<String> hint(TableResult result, LabelledTensor table) {
        // Covariates, combined modes and exposures belong to flows, in which each side has an effect of its own.
        if (result.input().sharesLabels()
                || result.modes().size() < 2
                || result.hasTerms()
                || table.exposure() != null) {
            return List.of();
        }
        Mode first = result.modes().get(0);
        Mode second = result.modes().get(1);
        Mode smaller = first.size() < second.size() ? first : second;
        Mode larger = first.size() < second.size() ? second : first;
        List<String> labels = Arrays.stream(Gather.spread(smaller.size(), Math.min(SAMPLED, smaller.size())))
                .mapToObj(smaller::label)
                .toList();
        long shared = labels.stream()
                .filter(label -> larger.indexOf(label) != Mode.ABSENT)
                .count();
        // Any two modes that count 1, 2, 3 share their labels, so those need names such as ant1 and ant2.
        boolean counted = labels.stream().allMatch(label -> Mode.wholeNumber(label) >= 0);
        boolean namedAlike = stem(first).equals(stem(second)) && !first.name().equals(Mode.defaultName(0));
        // A chain of quotes has many labels on one side only, so of texts a quarter is enough.
        return (counted ? namedAlike && 2 * shared > labels.size() : 4 * shared >= labels.size()) && mayMirror(table)
                ? List.of(
                        "Check: " + Messages.quote(first.name()) + " and " + Messages.quote(second.name())
                                + " share their labels, and got a vector each. For one vector, pass --reciprocal (ratios v[i] / v[j]), --hermitian (v[i]·conj(v[j])) or --symmetric.")
                : List.of();
    }

    /** False if the cells that are given both ways round are mostly far from equal, conjugate and inverse alike. */
    private static boolean mayMirror(LabelledTensor table) {
        Entries entries = table.entries();
        Map<List<String>, Double> sizes = new HashMap<>();
        int pairs = 0;
        int equal = 0;
        int inverse = 0;
        for (int row = 0; row < Math.min(entries.count(), SEARCHED_ROWS); row++) {
            List<String> cell = new ArrayList<>();
            for (int mode = 0; mode < entries.order(); mode++) {
                cell.add(table.modes().get(mode).label(entries.indices(mode)[row]));
            }
            double size = Math.log(entries.magnitude(row));
            sizes.put(List.copyOf(cell), size);
            Collections.swap(cell, 0, 1);
            Double mirror = cell.get(0).equals(cell.get(1)) ? null : sizes.get(cell);
            if (mirror != null && Double.isFinite(size + mirror)) {
                pairs++;
                equal += Math.abs(size - mirror) < NEAR ? 1 : 0;
                inverse += Math.abs(size + mirror) < NEAR ? 1 : 0;
            }
        }
        return pairs < 3 || 2 * Math.max(equal, inverse) >= pairs;
    }

    private static String stem(Mode mode) {
        return mode.name().replaceFirst("([0-9]+|[_. ][a-zA-Z])$", "");
    }
}
