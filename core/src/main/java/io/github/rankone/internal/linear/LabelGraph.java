package io.github.rankone.internal.linear;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.IntList;
import io.github.rankone.internal.model.LongIds;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The labels of one term, with an edge where two of them meet in a run, as two firms do through a worker. It depends on the pattern alone, so
 * every step of a fit shares it. Immutable.
 */
final class LabelGraph {
    /** A term with fewer labels cannot slow conjugate gradients down for long. */
    private static final int LEAST_LABELS = 64;

    /** The most pairs of labels within runs, per row. */
    private static final int PAIRS_PER_ROW = 16;

    /** The edges are few beside the rows, so they can have this many times the effort. */
    private static final int EFFORT = 4;

    private final Term term;
    private final Design edges;

    /**
     * For each run that holds more than one label: the run, the number of its labels, and where those begin among the members and
     * their edges among the pairs. Runs with the same labels may share both.
     */
    private final int[] linking;

    private final int[] members;
    private final int[] pairs;

    private LabelGraph(Term term, Design edges, int[] linking, int[] members, int[] pairs) {
        this.term = term;
        this.edges = edges;
        this.linking = linking;
        this.members = members;
        this.pairs = pairs;
    }

    /** Null if the term has few labels, or the graph would be larger than the pattern. */
    static @Nullable LabelGraph of(Runs runs, Term term, int labels, Job job) {
        if (labels < LEAST_LABELS) {
            return null;
        }
        int rows = runs.others().rows();
        int[] seenIn = new int[labels];
        int[] own = new int[labels];
        int[] lastBegun = new int[labels];
        Arrays.fill(lastBegun, -1);
        IntList linking = new IntList();
        IntList members = new IntList();
        IntList pairs = new IntList();
        LongIds ids = new LongIds();
        long work = 0;
        for (int run = 0; run < runs.labels(); run++) {
            int count = 0;
            for (int row = runs.start()[run]; row < runs.start()[run + 1]; row++) {
                int label = term.levels()[row];
                if (seenIn[label] != run + 1) {
                    seenIn[label] = run + 1;
                    own[count++] = label;
                }
            }
            work += (long) count * (count - 1) / 2;
            if (ids.size() > rows / 2 || work > Math.min((long) PAIRS_PER_ROW * rows, Entries.MAX_COUNT)) {
                return null;
            }
            if (run % 4096 == 0) {
                job.checkpoint();
            }
            if (count > 1) {
                int twin = lastBegun[own[0]];
                boolean same = twin >= 0 && linking.get(twin + 1) == count;
                for (int a = 1; same && a < count; a++) {
                    same = members.get(linking.get(twin + 2) + a) == own[a];
                }
                lastBegun[own[0]] = same ? twin : linking.size();
                linking.add(run);
                linking.add(count);
                linking.add(same ? linking.get(twin + 2) : members.size());
                linking.add(same ? linking.get(twin + 3) : pairs.size());
                for (int a = 0; !same && a < count; a++) {
                    members.add(own[a]);
                    for (int b = 0; b < a; b++) {
                        pairs.add(ids.id((long) Math.min(own[a], own[b]) << 32 | Math.max(own[a], own[b])));
                    }
                }
            }
        }
        long[] ends = ids.keys();
        Design edges = new Design(
                List.of(
                        new Term(
                                Arrays.stream(ends)
                                        .mapToInt(key -> (int) (key >> 32))
                                        .toArray(),
                                0),
                        new Term(Arrays.stream(ends).mapToInt(key -> (int) key).toArray(), 0, -1)),
                ends.length,
                labels);
        return new LabelGraph(term, edges, linking.toArray(), members.toArray(), pairs.toArray());
    }

    /** A run of weight W whose labels have the weights a and b adds a·b/W to their edge. The result writes only this term's columns. */
    Preconditioner eliminate(Runs runs, double @Nullable [] weights, double[] inverses, int effort, Job job) {
        double[] strengths = new double[edges.rows()];
        double[] byLabel = new double[edges.columns()];
        double[] own = new double[edges.columns()];
        for (int at = 0; at < linking.length; at += 4) {
            int run = linking[at];
            int member = linking[at + 2];
            int pair = linking[at + 3];
            for (int row = runs.start()[run]; row < runs.start()[run + 1]; row++) {
                byLabel[term.levels()[row]] += weights == null ? 1 : weights[row];
            }
            for (int a = 0; a < linking[at + 1]; a++, member++) {
                own[a] = byLabel[members[member]];
                byLabel[members[member]] = 0;
                double share = own[a] * inverses[run];
                for (int b = 0; b < a; b++) {
                    strengths[pairs[pair++]] += share * own[b];
                }
            }
        }
        Preconditioner laplacian =
                Eliminations.choose(edges, strengths, (int) Math.min((long) EFFORT * effort, Integer.MAX_VALUE), job);
        return (residual, out) -> {
            System.arraycopy(residual, term.offset(), byLabel, 0, own.length);
            laplacian.apply(byLabel, own);
            System.arraycopy(own, 0, out, term.offset(), own.length);
        };
    }
}
