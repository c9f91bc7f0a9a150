package io.github.rankone.io.internal.summary;

import io.github.rankone.internal.model.Gather;
import io.github.rankone.io.internal.result.SavedResult;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import java.util.Arrays;
import java.util.List;

/** Notices a table whose first two modes may be one, which as two modes gives wrong cells that look right. */
final class SharedLabels {
    private static final int SAMPLED = 1000;

    private SharedLabels() {}

    /** One sentence, or none. */
    static List<String> hint(SavedResult result) {
        if (result.input().sharesLabels() || result.modes().size() < 2) {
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
        return (counted ? namedAlike && 2 * shared > labels.size() : 4 * shared >= labels.size())
                ? List.of(
                        "Check: " + Messages.quote(first.name()) + " and " + Messages.quote(second.name())
                                + " share their labels, and got a vector each. For one vector, pass --reciprocal (ratios v[i] / v[j]), --hermitian (v[i]·conj(v[j])) or --symmetric.")
                : List.of();
    }

    private static String stem(Mode mode) {
        return mode.name().replaceFirst("([0-9]+|[_. ][a-zA-Z])$", "");
    }
}
