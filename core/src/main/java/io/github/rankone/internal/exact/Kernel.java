package io.github.rankone.internal.exact;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import java.io.Serializable;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The kernel of M on its used columns, once rescaling is taken out.
 *
 * @param nullity its dimension over Q
 * @param vector a random vector of it modulo the prime; null if the nullity is 0
 * @param signNullity its dimension over GF(2), which is never smaller
 * @param signVectors 64 random vectors over GF(2); null if that dimension is 0
 */
public record Kernel(int nullity, long @Nullable [] vector, int signNullity, long @Nullable [] signVectors)
        implements Serializable {
    /** Up to this many symbols, elimination modulo the prime costs little. */
    private static final int SMALL_CORE = 300;

    /** Fixed, so that the same input gives the same result file. */
    private static final long SEED = 0x5eed;

    public static Kernel of(Design design, int rescalings, Job job) {
        return of(Elimination.of(Schedule.of(design, rescalings, job), FiniteField.BINARY, null, job), job);
    }

    /** From an elimination over GF(2). A core of full rank there has full rank over Q, and needs no second one. */
    public static Kernel of(Elimination binary, Job job) {
        if (binary.nullity() == 0) {
            return new Kernel(0, null, 0, null);
        }
        SplittableRandom random = new SplittableRandom(SEED);
        Schedule schedule = binary.schedule();
        long[] signVectors = binary.kernelVector(random);
        if (binary.coreNullity() == 0) {
            long[] vector = Elimination.randomSolution(schedule, FiniteField.PRIME, null, random);
            return new Kernel(binary.nullity(), vector, binary.nullity(), signVectors);
        }
        Elimination rational = schedule.symbols().length > SMALL_CORE ? onSupport(binary, signVectors, job) : null;
        if (rational == null) {
            rational = Elimination.of(schedule, FiniteField.PRIME, null, job);
        }
        long[] vector = rational.nullity() == 0 ? null : rational.kernelVector(random);
        return new Kernel(rational.nullity(), vector, binary.nullity(), signVectors);
    }

    /** Holds at 0 the columns of the core on which the kernel modulo 2 is 0, which leaves a far smaller system. The
     * rational nullity is at most that modulo 2, so if the smaller system reaches it, it has the whole kernel. */
    private static @Nullable Elimination onSupport(Elimination binary, long[] signVectors, Job job) {
        Schedule schedule = binary.schedule();
        BitSet pinned = new BitSet();
        for (int column = 0; column < signVectors.length; column++) {
            pinned.set(column, signVectors[column] == 0 && schedule.stepOf()[column] < schedule.coreEnd());
        }
        Schedule restricted = Schedule.pinning(schedule.design(), pinned, job);
        Elimination rational = Elimination.within(Elimination.PRIME_LIMIT, restricted, FiniteField.PRIME, null, job);
        return rational != null && rational.nullity() == binary.nullity() ? rational : null;
    }

    /** The rank of M over Q, given how many columns it uses. */
    public int rank(int usedColumns, int rescalings) {
        return usedColumns == 0 ? 0 : usedColumns - rescalings - nullity;
    }
}
