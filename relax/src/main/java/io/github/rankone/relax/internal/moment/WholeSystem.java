package io.github.rankone.relax.internal.moment;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.IntList;
import io.github.rankone.relax.internal.minors.RatioClasses;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The equations of a tensor of any order, without reshaping: two entries with the same last index, or any two of a
 * symmetric tensor, have the ratio of their remaining coordinates' products.
 */
final class WholeSystem {
    /** How far back an entry looks for the partner that gives the lowest degree. */
    private static final int PARTNERS = 200;

    private WholeSystem() {}

    /** The coordinates are the columns of all modes but the last, or the indices of a symmetric tensor. */
    static BinomialSystem of(Entries entries, double tolerance, Job job) {
        Columns columns = Columns.dense(entries.shape(), entries.symmetric());
        int modes = entries.symmetric() ? entries.order() : entries.order() - 1;
        int[] fixed = entries.symmetric()
                ? new int[] {0}
                : IntStream.range(0, modes).map(columns::offset).toArray();
        BinomialSystem system =
                BinomialSystem.empty(entries.symmetric() ? entries.size(0) : columns.offset(modes), fixed);
        int[][] monomials = new int[entries.count()][];
        Map<Integer, IntList> groups = new HashMap<>();
        double[] values = entries.values();
        double slack = 2 * RatioClasses.slackOf(tolerance);
        for (int entry = 0; entry < entries.count(); entry++) {
            job.checkpoint();
            int[] index = entries.index(entry);
            monomials[entry] = system.monomial(IntStream.range(0, modes)
                    .map(mode -> columns.column(mode, index[mode]))
                    .toArray());
            if (values[entry] == 0) {
                system.equations().add(Binomial.vanishing(monomials[entry]).inLowestTerms());
                continue;
            }
            IntList group = groups.computeIfAbsent(entries.symmetric() ? 0 : index[modes], last -> new IntList());
            List<Binomial> choices = new ArrayList<>();
            for (int at = Math.max(0, group.size() - PARTNERS); at < group.size(); at++) {
                int partner = group.get(at);
                choices.add(new Binomial(monomials[entry], values[entry] / values[partner], monomials[partner], slack)
                        .inLowestTerms());
            }
            choices.stream().min(Comparator.comparingInt(Binomial::degree)).ifPresent(system.equations()::add);
            group.add(entry);
        }
        Shortening.apply(system.equations(), job);
        return system;
    }
}
