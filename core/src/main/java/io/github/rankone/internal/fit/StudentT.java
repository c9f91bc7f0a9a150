package io.github.rankone.internal.fit;

import java.util.stream.IntStream;

/** The 97.5% point of Student's t distribution. */
final class StudentT {
    private static final double NORMAL = 1.959963984540054;

    /** Beyond this many degrees of freedom the series is right to eight digits. */
    private static final int EXACT = 50;

    private static final double[] SMALL =
            IntStream.rangeClosed(1, EXACT).mapToDouble(StudentT::byBisection).toArray();

    private StudentT() {}

    static double quantile975(long freedom) {
        if (freedom <= EXACT) {
            return SMALL[(int) freedom - 1];
        }
        // Fisher's expansion in 1/freedom.
        double square = NORMAL * NORMAL;
        double first = (square + 1) / 4;
        double second = ((5 * square + 16) * square + 3) / 96;
        double third = (((3 * square + 19) * square + 17) * square - 15) / 384;
        double fourth = ((((79 * square + 776) * square + 1482) * square - 1920) * square - 945) / 92160;
        return NORMAL * (1 + (first + (second + (third + fourth / freedom) / freedom) / freedom) / freedom);
    }

    private static double byBisection(int freedom) {
        double low = 0;
        double high = Math.PI / 2;
        for (int i = 0; i < 52; i++) {
            double angle = (low + high) / 2;
            if (centralMass(angle, freedom) < 0.95) {
                low = angle;
            } else {
                high = angle;
            }
        }
        return Math.sqrt(freedom) * Math.tan(low);
    }

    /** P(|T| ≤ √freedom·tan angle), a finite sum in powers of the cosine. */
    private static double centralMass(double angle, int freedom) {
        double cosine = Math.cos(angle);
        double term = freedom % 2 == 0 ? 1 : cosine;
        double sum = 0;
        for (int power = freedom % 2; power <= freedom - 2; power += 2) {
            sum += term;
            term *= cosine * cosine * (power + 1) / (power + 2);
        }
        return freedom % 2 == 0 ? Math.sin(angle) * sum : (angle + Math.sin(angle) * sum) * 2 / Math.PI;
    }
}
