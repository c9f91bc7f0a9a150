package io.github.rankone.internal.algebraic;

import io.github.rankone.Certificate;
import io.github.rankone.LimitException;
import io.github.rankone.Settings;
import io.github.rankone.internal.exact.Elimination;
import io.github.rankone.internal.exact.FiniteField;
import io.github.rankone.internal.exact.Kernel;
import io.github.rankone.internal.exact.Schedule;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.Refutation;
import io.github.rankone.internal.pattern.Signs;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Explains signs that no real factors give. Elimination meets the rows that it solves from, its basis, and checks the
 * others. If a wrong row is in the basis, many right rows fail their check; if it is not, only that row fails. So several
 * bases are tried, and the rows that fail under the best one are the culprits.
 */
final class SignConflict {
    private final Batch batch;
    private final Signs first;
    private final int rescalings;
    private final Settings settings;
    private final Job job;

    SignConflict(Batch batch, Signs first, int rescalings, Settings settings, Job job) {
        this.batch = batch;
        this.first = first;
        this.rescalings = rescalings;
        this.settings = settings;
        this.job = job;
    }

    SignsOrPhases explain() {
        job.progress("looking for a wrong sign");
        Schedule schedule = first.elimination().schedule();
        boolean small = batch.count() <= CircuitSearch.SMALL;
        Signs best = first;
        Set<Integer> culprits = new LinkedHashSet<>();
        Arrays.stream(first.violated()).limit(Refutation.MAX_SUSPECTS).forEach(culprits::add);
        SplittableRandom random = new SplittableRandom(1);
        for (int attempt = 0; attempt < (small ? 40 : 4) && (small || best.violated().length > 1); attempt++) {
            int[] rows = Gather.permutation(batch.count(), random);
            Elimination elimination = Elimination.within(
                    Math.min(Elimination.BINARY_LIMIT, 2 * schedule.symbols().length + 1000),
                    Schedule.around(schedule.design().select(rows), 0, rescalings, job),
                    FiniteField.BINARY,
                    Signs.negativity(Gather.of(batch.entries().values(), rows)),
                    job);
            Signs signs = elimination == null ? null : Signs.of(elimination);
            if (signs != null && signs.violated().length <= best.violated().length) {
                if (signs.violated().length < best.violated().length) {
                    best = signs;
                    culprits.clear();
                }
                Arrays.stream(signs.violated()).limit(Refutation.MAX_SUSPECTS).forEach(row -> culprits.add(rows[row]));
            }
        }
        int[] named =
                isFew(best) ? culprits.stream().mapToInt(Integer::intValue).toArray() : new int[0];
        // No cell is predicted from a conflict but the culprits, which the other rows determine.
        Kernel none = new Kernel(0, null, 0, null);
        return new SignsOrPhases(schedule, none, best.turns(), null, certificate(named), named, isFew(best));
    }

    private boolean isFew(Signs signs) {
        return signs.violated().length <= Math.max(Refutation.MAX_SUSPECTS, batch.count() / 1000);
    }

    private Certificate certificate(int[] culprits) {
        CircuitSearch search =
                new CircuitSearch(batch, first.elimination().schedule().design(), rescalings, settings, job);
        Certificate found = culprits.length == 0 ? null : search.through(Certificate.Kind.SIGN, culprits);
        if (found == null) {
            found = search.closing(Certificate.Kind.SIGN, first.elimination(), first.violated());
        }
        if (found == null) {
            throw new LimitException("the signs conflict, but their certificate needs a dense core past the limit of "
                    + Elimination.BINARY_LIMIT + " unknowns; solve parts of the table on their own");
        }
        return found;
    }
}
