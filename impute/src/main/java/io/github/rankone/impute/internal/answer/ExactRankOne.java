package io.github.rankone.impute.internal.answer;

import io.github.rankone.Settings;
import io.github.rankone.impute.ImputeSettings;
import io.github.rankone.impute.Transform;
import io.github.rankone.impute.Validation;
import io.github.rankone.impute.internal.choice.Calibration;
import io.github.rankone.impute.internal.choice.Ensemble;
import io.github.rankone.impute.internal.choice.Links;
import io.github.rankone.impute.internal.choice.Reach;
import io.github.rankone.impute.internal.choice.Scale;
import io.github.rankone.impute.internal.choice.Search;
import io.github.rankone.impute.internal.model.TermSum;
import io.github.rankone.internal.algebraic.Algebraic;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Data that are exactly rank 1 need no statistics: their completion is the answer. */
final class ExactRankOne {

    /** Values that are nearly all different cannot agree by chance. */
    private static final double DISTINCT = 0.95;

    /** Fewer entries than this cannot be imputed in any other way. */
    private static final int FEW = 19;

    /** The completion must miss by less than this share of the values' spread, which a large offset may hide. */
    private static final double NEGLIGIBLE = 1e-3;

    private ExactRankOne() {}

    /** Null unless the data are constant, or are rank 1 within the tolerance and have entries that confirm it. */
    static @Nullable Imputed of(Entries entries, Links links, ImputeSettings asked, Job job) {
        Settings settings = asked.settings();
        int rank = asked.rank().orElse(1);
        DoubleSummaryStatistics range =
                Arrays.stream(entries.values(), 0, entries.count()).summaryStatistics();
        if (range.getMin() == range.getMax() && entries.count() > 1) {
            return imputed(
                    entries,
                    links,
                    rank,
                    (mode, label) -> 1,
                    range.getMin(),
                    null,
                    new Validation(entries.count() - 1, 0, 0, 0, 0));
        }
        if (hasFailingMinor(entries, settings.tolerance())
                || !(Algebraic.complete(entries, settings, job) instanceof Completion found)) {
            job.checkpoint();
            return null;
        }
        // A zero confirms nothing, since one factor of 0 gives any number of them.
        CellSet cells = new CellSet(entries.count(), false);
        IntStream.range(0, entries.count())
                .filter(at -> !entries.isZero(at))
                .forEach(at -> cells.add(entries.index(at)));
        long parameters = found.determinacy().live().cardinality()
                - (entries.order() - 1)
                - found.uniqueness().freeParameters();
        long confirming = cells.size() - parameters;
        // Any few entries have a completion, and ratings or small counts may agree by chance. Of those, half must
        // follow from the others.
        long distinct = Arrays.stream(entries.values(), 0, entries.count())
                .filter(value -> value != 0)
                .map(Math::abs)
                .limit(100_000)
                .distinct()
                .count();
        boolean byChance = entries.count() >= FEW && distinct < DISTINCT * Math.min(100_000, cells.size());
        if (confirming < (byChance ? cells.size() / 2.0 : 1)) {
            return null;
        }
        double size = Math.max(range.getMax(), -range.getMin());
        double[] shares = Arrays.stream(entries.values(), 0, entries.count())
                .map(value -> value / size)
                .toArray();
        double mean = Arrays.stream(shares).average().orElseThrow();
        double meanError = Math.sqrt(
                Arrays.stream(shares).map(share -> Math.pow(share - mean, 2)).sum()
                        / Arrays.stream(shares).map(share -> share * share).sum());
        if (found.residual() > NEGLIGIBLE * meanError) {
            return null;
        }
        boolean signed = range.getMin() < 0;
        Factors factors = found.factors();
        return imputed(
                entries,
                links,
                rank,
                (mode, label) -> signed ? factors.real(mode, label) : Math.abs(factors.real(mode, label)),
                signed ? factors.scale() : Math.abs(factors.scale()),
                found.determinacy(),
                new Validation((int) confirming, found.residual(), found.residual(), found.residual(), meanError));
    }

    private interface Factor {
        double at(int mode, int label);
    }

    private static Imputed imputed(
            Entries entries,
            Links links,
            int rank,
            Factor factor,
            double scale,
            @Nullable Determinacy determinacy,
            Validation validation) {
        double[][][] factors = IntStream.range(0, entries.order())
                .mapToObj(mode -> IntStream.range(0, entries.size(mode))
                        .mapToObj(label -> Arrays.copyOf(new double[] {factor.at(mode, label)}, rank))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        TermSum term = new TermSum(
                factors, Arrays.stream(entries.shape()).mapToObj(double[]::new).toArray(double[][]::new), 0);
        boolean signed = Arrays.stream(entries.values(), 0, entries.count()).anyMatch(value -> value < 0);
        Ensemble ensemble = new Ensemble(
                List.of(term),
                new Scale(Transform.NONE, 0, scale),
                new Calibration(0, 1, Reach.NONE, null, signed ? Double.NEGATIVE_INFINITY : 0));
        return new Imputed(ensemble, links, true, determinacy, List.of(), validation, Search.Examples.NONE);
    }

    /**
     * A quick test that spares real data the search for a certificate. Under rank 1, two entries that differ only in the last
     * mode have a ratio that depends on their two labels alone.
     */
    private static boolean hasFailingMinor(Entries entries, double tolerance) {
        Map<List<Integer>, Integer> firstOfFibre = new HashMap<>();
        Map<List<Integer>, Double> ratios = new HashMap<>();
        for (int at = 0; at < Math.min(entries.count(), 20_000); at++) {
            List<Integer> index = entries.entry(at).index();
            Integer first =
                    entries.isZero(at) ? null : firstOfFibre.putIfAbsent(index.subList(0, index.size() - 1), at);
            if (first != null) {
                double ratio = entries.values()[at] / entries.values()[first];
                Double earlier = ratios.putIfAbsent(
                        List.of(entries.indices(index.size() - 1)[first], index.get(index.size() - 1)), ratio);
                if (earlier != null && Math.abs(ratio - earlier) > 10 * tolerance * Math.abs(ratio)) {
                    return true;
                }
            }
        }
        return false;
    }
}
