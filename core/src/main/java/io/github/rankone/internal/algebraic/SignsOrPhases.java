package io.github.rankone.internal.algebraic;

import io.github.rankone.Certificate;
import io.github.rankone.Field;
import io.github.rankone.Settings;
import io.github.rankone.Structure;
import io.github.rankone.Suspect;
import io.github.rankone.internal.exact.Kernel;
import io.github.rankone.internal.exact.Schedule;
import io.github.rankone.internal.exact.Torsion;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Refutation;
import io.github.rankone.internal.pattern.Signs;
import io.github.rankone.internal.pattern.Support;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The signs or phases of the factors, and what the pattern leaves open.
 *
 * @param turns each column's angle as a share of a full turn: 0 or ½ over the reals
 * @param torsion over the complex numbers, the finitely many choices of phase
 * @param certificate why no directions fit; {@code turns} then fits all rows but the violated ones
 * @param culprits rows whose change would mend the certificate's conflict, likeliest first
 * @param hasConsensus whether {@code turns} fits nearly all rows
 */
record SignsOrPhases(
        Schedule schedule,
        Kernel kernel,
        double[] turns,
        @Nullable Torsion torsion,
        @Nullable Certificate certificate,
        int[] culprits,
        boolean hasConsensus) {
    static SignsOrPhases of(Support support, Columns columns, Settings settings, Job job) {
        Design design = columns.structure() == Structure.HERMITIAN
                ? Design.ofPhases(support.nonZero().entries(), columns)
                : support.design();
        Schedule schedule = Schedule.of(design, columns.phaseRescalings(), job);
        Signs signs = Signs.solve(schedule, support.nonZero().entries(), job);
        if (settings.field() == Field.COMPLEX) {
            return new Phases(support.nonZero(), signs, settings, job).solve();
        }
        if (signs.violated().length > 0) {
            return new SignConflict(support.nonZero(), signs, columns.rescalings(), settings, job).explain();
        }
        return new SignsOrPhases(
                schedule, Kernel.of(signs.elimination(), job), signs.turns(), null, null, new int[0], true);
    }

    /** The culprits, each with the value that the other entries imply. */
    List<Suspect> suspects(Batch batch, @Nullable Completion consensus) {
        List<Suspect> suspects = new ArrayList<>();
        for (int row : Arrays.copyOf(culprits, Math.min(culprits.length, Refutation.MAX_SUSPECTS))) {
            Suspect suspect = Suspects.of(batch.entry(row), consensus);
            // Of two entries that conflict, the consensus meets one; each is suspected of needing the other sign.
            double expected = torsion == null
                    ? Math.copySign(suspect.expected(), -suspect.entry().value())
                    : suspect.expected();
            suspects.add(new Suspect(suspect.entry(), expected, suspect.expectedImaginary()));
        }
        return suspects;
    }
}
