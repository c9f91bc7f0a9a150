package io.github.rankone.relax.internal.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.relax.internal.sdp.SdpProblem.Term;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InteriorPointTest {
    @ParameterizedTest(name = "{0} rows, {1} constraints")
    @CsvSource({"3,4,2", "8,20,3", "25,40,60", "40,300,2"})
    void solvesRandomProblems(int rows, int constraints, int termsEach) {
        for (int seed = 0; seed < 3; seed++) {
            new SdpCheck(strictlyFeasible(rows, constraints, termsEach, new SplittableRandom(seed)))
                    .assertOptimal(1e-7);
        }
    }

    @Test
    void findsTheLovaszNumberOfThePentagon() {
        List<Term> terms = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            terms.add(new Term(i, 0, i, (i + 1) % 5, 1));
            terms.add(new Term(5, 0, i, i, 1));
            for (int j = i; j < 5; j++) {
                terms.add(new Term(SdpProblem.OBJECTIVE, 0, i, j, 1));
            }
        }
        SdpProblem problem = new SdpProblem(new int[] {5}, new double[] {0, 0, 0, 0, 0, 1}, terms);
        assertThat(new SdpCheck(problem).assertOptimal(1e-7)).isCloseTo(Math.sqrt(5), within(1e-7));
    }

    @Test
    void certifiesThatNoCorrelationIsTwo() {
        new SdpCheck(SdpaFormat.read("3\n1\n2\n1 1 2\n1 1 1 1 1\n2 1 2 2 1\n3 1 1 2 0.5\n")).assertPrimalInfeasible();
    }

    @Test
    void certifiesThatNoNumberIsAboveOneAndBelowZero() {
        new SdpCheck(SdpaFormat.read("1\n1\n{-2}\n1\n0 1 1 1 1\n1 1 1 1 1\n1 1 2 2 -1\n")).assertDualInfeasible();
    }

    @Test
    void readsWhatItWrites() throws IOException {
        SdpProblem problem = strictlyFeasible(4, 5, 3, new SplittableRandom(1));
        StringBuilder text = new StringBuilder();
        SdpaFormat.write(problem, "a comment", text);
        assertThat(SdpaFormat.read(text.toString())).usingRecursiveComparison().isEqualTo(problem);
    }

    /** X = I is feasible, and so is y = 0. */
    private static SdpProblem strictlyFeasible(int rows, int constraints, int termsEach, SplittableRandom random) {
        List<Term> terms = new ArrayList<>();
        double[] b = new double[constraints];
        for (int row = 0; row < rows; row++) {
            terms.add(new Term(SdpProblem.OBJECTIVE, 0, row, row, -random.nextDouble(1, 2)));
        }
        for (int i = 0; i < constraints; i++) {
            terms.add(new Term(SdpProblem.OBJECTIVE, 1, i, i, -1));
            terms.add(new Term(i, 1, i, i, 1));
            b[i] = 1;
            for (int each = 0; each < termsEach; each++) {
                int row = random.nextInt(rows);
                Term term = new Term(i, 0, row, random.nextInt(row, rows), random.nextDouble(-1, 1));
                terms.add(term);
                b[i] += term.row() == term.column() ? term.value() : 0;
            }
        }
        return new SdpProblem(new int[] {rows, -constraints}, b, terms);
    }
}
