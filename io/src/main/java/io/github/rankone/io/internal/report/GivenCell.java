package io.github.rankone.io.internal.report;

import io.github.rankone.Certificate;
import io.github.rankone.Entry;
import io.github.rankone.Suspect;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Product;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.summary.Wording;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.NumberText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The observations of one cell, with the marks that the result puts on them. */
final class GivenCell {
    private static final int LISTED = 3;

    private final PageContext context;
    private final List<String> listed = new ArrayList<>();
    private Product first = Product.of(0, 0);
    private int count;
    private double mass;
    private double mean;
    private double imaginaryMean;

    /** The place in the certificate of the cell's first cited entry, from 1; 0 if none is cited. */
    int cited;

    /** The sentence on the cell's worst suspect. */
    @Nullable
    String suspect;

    private GivenCell(PageContext context) {
        this.context = context;
    }

    /** The given cells of a window by their {@link Window#key}, in one pass over the entries. */
    static Map<List<Integer>, GivenCell> collect(PageContext context, Window window) {
        Entries entries = context.entries();
        Set<List<Integer>> shown = new HashSet<>();
        int[] shape = window.shape();
        int[] place = new int[shape.length];
        do {
            shown.add(window.key(window.index(place)));
        } while (Cells.advance(place, shape));
        Map<List<Integer>, GivenCell> cells = new HashMap<>();
        for (int position = 0; position < entries.count(); position++) {
            if (window.mayHold(entries, position)) {
                List<Integer> key = window.key(entries.index(position));
                if (shown.contains(key)) {
                    cells.computeIfAbsent(key, unused -> new GivenCell(context)).add(position);
                }
            }
        }
        Function<Entry, @Nullable GivenCell> cellOf = entry -> cells.get(window.key(entries.index(entry.position())));
        int number = 0;
        for (Certificate.Term term : context.terms()) {
            GivenCell cell = cellOf.apply(term.entry());
            number++;
            if (cell != null && cell.cited == 0) {
                cell.cited = number;
            }
        }
        for (Suspect suspect : context.suspects()) {
            GivenCell cell = cellOf.apply(suspect.entry());
            if (cell != null && cell.suspect == null) {
                cell.suspect = context.words().suspect(suspect);
            }
        }
        return cells;
    }

    private void add(int position) {
        LabelledTensor table = context.findings().table();
        double value = table.entries().values()[position];
        double imaginary = table.entries().imaginary(position);
        double exposure = table.exposure() == null ? 1 : table.exposure()[position];
        double weight = table.weights() == null ? 1 : table.weights()[position];
        if (count++ == 0) {
            first = Product.of(value, imaginary);
        }
        if (weight * exposure > 0) {
            mass += weight * exposure;
            double share = weight * exposure / mass;
            mean = (1 - share) * mean + share * (value / exposure);
            imaginaryMean = (1 - share) * imaginaryMean + share * (imaginary / exposure);
        }
        if (count <= LISTED) {
            listed.add(NumberText.exact(value, imaginary)
                    + (table.exposure() == null ? "" : " at exposure " + NumberText.exact(exposure))
                    + (weight == 1 ? "" : " with weight " + NumberText.exact(weight))
                    + (table.line(position) == 0 ? "" : " (line " + table.line(position) + ")"));
        }
    }

    /** In a fit the weighted mean, as a rate if there is an exposure; null if a rate has no exposure to go by. */
    @Nullable
    Product value() {
        if (context.result().answer() instanceof TableResult.Exact) {
            return first;
        }
        if (mass > 0 && Double.isFinite(mean)) {
            return Product.of(mean, imaginaryMean);
        }
        return context.findings().table().exposure() == null ? first : null;
    }

    String text() {
        return String.join(", ", listed) + (count > LISTED ? " and " + Wording.amount(count - LISTED) + " more" : "");
    }
}
