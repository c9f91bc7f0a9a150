package io.github.rankone.io.internal.summary;

import io.github.rankone.CellStatus;
import io.github.rankone.LimitException;
import io.github.rankone.Structure;
import io.github.rankone.Uniqueness;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.suggest.OpenCauses;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.ResultCells;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.CellSpace;
import io.github.rankone.io.internal.table.Mode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Says how many cells are determined, and why the others are not. */
public final class OpenCells {
    private static final double COUNTED = 1e6;
    private static final int SAMPLED = 20_000;

    private OpenCells() {}

    /** One sentence. A large table is sampled, and at the time limit the cells stay uncounted. */
    static String count(TableResult result, Job job) {
        String labels = byLabels(result, job);
        if (!(result.answer() instanceof FitFigures fit) || fit.model().slopes().size() == 0) {
            return labels;
        }
        return labels
                + (fit.model().slopes().space().dependences().isEmpty()
                        ? " Each needs its covariates."
                        : " Each needs its covariates, and is free if they break a dependence that the data show.");
    }

    private static String byLabels(TableResult result, Job job) {
        ResultCells cells = new ResultCells(result, null);
        CellSpace space = new CellSpace(result.modes());
        int[] shape = space.shape();
        Uniqueness uniqueness =
                result.answer() instanceof FitFigures fit ? fit.model().uniquenessOfLabels() : cells.uniqueness();
        Predicate<int[]> isDetermined = cell ->
                Optional.ofNullable(space.index(cell)).map(cells::status).orElse(CellStatus.FREE)
                        == CellStatus.DETERMINED;
        double total = Cells.count(shape);
        if (uniqueness.unique()) {
            return total == 1
                    ? "The one cell is determined."
                    : "All " + Wording.amount(total) + " cells are determined.";
        }
        try {
            return determinedAmong(shape, isDetermined, job) + freedom(uniqueness);
        } catch (LimitException limit) {
            return "The time limit left no room to count the determined cells" + freedom(uniqueness);
        }
    }

    private static String determinedAmong(int[] shape, Predicate<int[]> isDetermined, Job job) {
        double total = Cells.count(shape);
        int[] index = new int[shape.length];
        int determined = 0;
        if (total > COUNTED) {
            SplittableRandom random = new SplittableRandom(1);
            for (int draw = 0; draw < SAMPLED; draw++) {
                Arrays.setAll(index, mode -> random.nextInt(shape[mode]));
                job.checkpoint();
                determined += isDetermined.test(index) ? 1 : 0;
            }
            double share = (double) determined / SAMPLED;
            return (share < 0.001 ? "Under 0.1%" : share > 0.99 ? "Over 99%" : "About " + Wording.percent(share))
                    + " of the " + Wording.amount(total) + " cells are determined";
        }
        do {
            job.checkpoint();
            determined += isDetermined.test(index) ? 1 : 0;
        } while (Cells.advance(index, shape));
        return Wording.amount(determined) + " of " + Wording.amount(total) + " cells "
                + (determined == 1 ? "is" : "are") + " determined";
    }

    private static String freedom(Uniqueness uniqueness) {
        if (uniqueness.count().isEmpty()) {
            return "; the data leave "
                    + Wording.count((double) uniqueness.freeParameters(), "free parameter", "free parameters") + ".";
        }
        BigInteger count = uniqueness.count().get();
        return "; there are "
                + (count.bitLength() < 50
                        ? Wording.amount(count.doubleValue())
                        : "at least 2^" + (count.bitLength() - 1))
                + " completions.";
    }

    /** One sentence for each cause. */
    public static List<String> causes(OpenCauses openness, List<Mode> modes, Structure structure) {
        boolean hermitian = structure == Structure.HERMITIAN;
        List<String> causes = new ArrayList<>();
        if (openness.unseen().count() > 0) {
            causes.add(count(openness.unseen(), "label is", "labels are") + " never seen with a value: "
                    + examples(openness.unseen(), modes));
        }
        if (openness.onlyZeros().count() > 0) {
            causes.add(count(openness.onlyZeros(), "label is", "labels are")
                    + " seen only in zeros that do not fix a factor:  " + examples(openness.onlyZeros(), modes));
        }
        if (openness.groups().count() > 0) {
            causes.add((openness.linkedByZeros() ? "Only zeros link " : "Nothing links ")
                    + count(openness.groups(), "group", "groups") + " of labels: those of "
                    + examples(openness.groups(), modes));
        }
        if (openness.thin() > 0 && hermitian) {
            causes.add("Beyond rescaling, the entries" + (openness.groups().count() > 0 ? " within the groups" : "")
                    + " leave " + Wording.count((double) (openness.thin() - openness.thinPhases()), "way", "ways")
                    + " to change the sizes and " + Wording.amount((double) openness.thinPhases())
                    + " to turn the phases.");
        } else if (openness.thin() > 0) {
            causes.add("The pattern is connected" + (openness.groups().count() > 0 ? " within each group" : "")
                    + " but too thin: it lacks "
                    + Wording.count((double) openness.thin(), "independent entry.", "independent entries."));
        }
        if (openness.finite()) {
            causes.add(
                    "The entries fix only a power of some cells, such as the square, which leaves their sign or phase open.");
        }
        return causes;
    }

    private static String count(OpenCauses.Labels labels, String singular, String plural) {
        return Wording.count((double) labels.count(), singular, plural);
    }

    private static String examples(OpenCauses.Labels labels, List<Mode> modes) {
        return labels.examples().stream()
                        .map(label -> Wording.label(modes.get(label.mode()), label.index()))
                        .collect(Collectors.joining(", "))
                + (labels.count() > labels.examples().size() ? " and more." : ".");
    }
}
