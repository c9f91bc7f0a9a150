package io.github.rankone.impute.internal.answer;

import io.github.rankone.impute.ImputeSettings;
import io.github.rankone.impute.internal.choice.Links;
import io.github.rankone.impute.internal.choice.Search;
import io.github.rankone.impute.internal.model.SortedEntries;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Imputes real entries of two modes or more, all with a positive weight. */
public final class Imputer {

    /** Raised by every change that gives other figures for the same data and seed, so that a saved result can tell. */
    public static final int REVISION = 1;

    private Imputer() {}

    /** Throws {@link LimitException} if the heap cannot hold the sorted entries and the labels' matrices. */
    public static void requireHeap(Entries entries, ImputeSettings settings) {
        double terms = settings.rank().orElse(Search.USUAL_TERMS);
        double labels = Arrays.stream(entries.shape()).asDoubleStream().sum();
        Job.requireHeap(
                (16.0 * entries.order() + 60) * entries.count() + 60 * labels * (terms + 2) * (terms + 2),
                "this imputation");
    }

    /**
     * Throws {@link LimitException} at a limit, and if the entries are too few.
     *
     * @param places for each mode, each label's place in its natural order
     */
    public static Imputed impute(Observations rows, int[][] places, ImputeSettings settings, Job job) {
        Entries entries = rows.entries();

        Links links = Links.of(entries, job);
        Imputed exact = ExactRankOne.of(entries, links, settings, job);
        if (exact != null) {
            return exact;
        }
        Search.Found found = Search.run(inOrder(rows, places), settings, job);
        return new Imputed(
                found.ensemble().renumbered(places),
                links,
                false,
                null,
                found.orderedModes(),
                found.validation(),
                found.heldOut());
    }

    /** The rows with their labels renumbered, sorted by cell so that the order of a file's rows does not matter. */
    private static Observations inOrder(Observations rows, int[][] places) {
        Entries entries = rows.entries();
        int[][] indices = new int[entries.order()][];
        Arrays.setAll(
                indices,
                mode -> isIdentity(places[mode])
                        ? entries.indices(mode)
                        : Gather.of(places[mode], Arrays.copyOf(entries.indices(mode), entries.count())));
        Entries renumbered = new Entries(entries.shape(), false, entries.count(), indices, entries.values(), null);
        int[] order = SortedEntries.sorted(
                renumbered, IntStream.range(0, entries.order()).toArray());
        Observations result = rows.on(new Batch(renumbered, null));
        return isIdentity(order) ? result : result.select(order);
    }

    private static boolean isIdentity(int[] places) {
        return IntStream.range(0, places.length).allMatch(label -> places[label] == label);
    }
}
