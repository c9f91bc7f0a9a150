package io.github.rankone.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rankone.Settings;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.IntList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EliminationTest {
    private static final Job JOB = new Job(Settings.defaults());

    @Test
    void productsModuloThePrimeMatchBigIntegers() {
        BigInteger prime = BigInteger.valueOf(Determinacy.PRIME);
        assertThat(prime.isProbablePrime(50)).isTrue();
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 20_000; i++) {
            long a = i < 100 ? Determinacy.PRIME - 1 - i : FiniteField.PRIME.random(random);
            long b = i % 2 == 0 ? a : FiniteField.PRIME.random(random);
            assertThat(FiniteField.PRIME.multiply(a, b))
                    .isEqualTo(BigInteger.valueOf(a)
                            .multiply(BigInteger.valueOf(b))
                            .mod(prime)
                            .longValueExact());
            assertThat(FiniteField.PRIME.multiply(a, FiniteField.PRIME.invert(a)))
                    .isEqualTo(1);
        }
    }

    @Test
    void tablesFindTheSameRowsAsPlainElimination() {
        int columns = 700;
        SplittableRandom random = new SplittableRandom(2);
        BitEchelon echelon = new BitEchelon(columns, JOB);
        Map<Integer, BitSet> plain = new HashMap<>();
        for (int batch = 0; batch < 2; batch++) {
            long[][] rows = new long[500][];
            IntList expected = new IntList();
            for (int row = 0; row < rows.length; row++) {
                BitSet bits = new BitSet();
                random.ints(4, 0, columns).forEach(bits::flip);
                rows[row] = Arrays.copyOf(bits.toLongArray(), echelon.newRow().length);
                while (!bits.isEmpty() && plain.containsKey(bits.nextSetBit(0))) {
                    bits.xor(plain.get(bits.nextSetBit(0)));
                }
                if (!bits.isEmpty()) {
                    plain.put(bits.nextSetBit(0), bits);
                    expected.add(row);
                }
            }
            assertThat(echelon.add(rows)).containsExactly(expected.toArray());
        }
    }

    @ParameterizedTest
    @EnumSource(FiniteField.class)
    void sparseAndDenseRowsAgree(FiniteField field) {
        for (int seed = 0; seed < 30; seed++) {
            Entries entries = Instances.of(new Instances.Recipe(
                            new int[] {150, 150, 150},
                            seed % 3 == 0,
                            seed % 2 == 0 ? Instances.Pattern.UNIFORM : Instances.Pattern.BAND,
                            400 + 20 * seed,
                            Instances.Distribution.SIGNED,
                            0,
                            seed))
                    .entries();
            Design design = Design.of(entries, Columns.of(entries));
            Schedule schedule = Schedule.pinning(design, new BitSet(), JOB);
            SymbolSystem sparse = SparseSystem.within(1e12, schedule, field, null, JOB);
            SymbolSystem dense = new DenseSystem(schedule, field, null, JOB);
            assertThat(sparse.basis()).hasSameSizeAs(dense.basis());
            for (SymbolSystem system : List.of(sparse, dense)) {
                long[] kernel = Elimination.randomSolution(schedule, field, system, new SplittableRandom(seed));
                for (int row = 0; row < design.rows(); row++) {
                    assertThat(Arrays.stream(design.row(row))
                                    .mapToLong(column -> kernel[column])
                                    .reduce(0, field::add))
                            .isZero();
                }
            }
        }
    }
}
