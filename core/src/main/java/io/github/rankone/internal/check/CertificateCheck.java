package io.github.rankone.internal.check;

import io.github.rankone.Certificate;
import io.github.rankone.Entry;
import io.github.rankone.Field;
import io.github.rankone.Settings;
import io.github.rankone.Structure;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Names;
import io.github.rankone.internal.model.Precision;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the arithmetic of a certificate, from its own entries alone. */
public final class CertificateCheck {
    private static final double ROUNDING = Math.ulp(1.0);

    /** No factor that a double can hold has a larger logarithm. */
    private static final double LARGEST_LOG = 745;

    private static final long SCALE = -1;
    private static final String UNBALANCED = "the powers do not cancel";

    private final List<Certificate.Term> terms;
    private final Structure structure;
    private final Precision precision;

    private CertificateCheck(List<Certificate.Term> terms, Structure structure, Precision precision) {
        this.precision = precision;
        this.terms = terms;
        this.structure = structure;
    }

    /** Why the certificate proves nothing at the settings' tolerance or rounding, and field; empty if it holds. */
    public static Optional<String> flaw(Certificate certificate, Structure structure, Settings settings) {
        if (certificate.entries().isEmpty()) {
            return Optional.of("the certificate cites no entries");
        }
        CertificateCheck check = new CertificateCheck(certificate.entries(), structure, Precision.of(settings));
        boolean hermitian = structure == Structure.HERMITIAN;
        if (certificate.kind() != Certificate.Kind.ZERO
                && hermitian
                        != (certificate.kind() == Certificate.Kind.MODULUS
                                || certificate.kind() == Certificate.Kind.PHASE)) {
            return Optional.of("a " + Names.of(certificate.kind()) + " certificate says nothing about a "
                    + Names.of(structure) + " tensor");
        }
        return Optional.ofNullable(
                switch (certificate.kind()) {
                    case ZERO -> check.zeroFlaw();
                    case SIGN ->
                        settings.field() == Field.REAL
                                ? check.signFlaw()
                                : "a sign certificate says nothing about complex factors";
                    case RATIO ->
                        check.precision.isRounded()
                                ? check.roundedRatioFlaw()
                                : check.ratioFlaw(settings.tolerance(), true, true);
                    case MODULUS -> check.ratioFlaw(settings.tolerance(), true, false);
                    case PHASE -> check.ratioFlaw(settings.tolerance(), false, true);
                });
    }

    private @Nullable String zeroFlaw() {
        Entry zero = terms.get(0).entry();
        Set<Long> nonZero = new HashSet<>();
        for (Certificate.Term term : terms) {
            if (!mayBeZero(term.entry())) {
                nonZero.addAll(coordinates(term.entry()));
            }
        }
        if (!isZero(zero) || precision.halfWidth(0) > 0) {
            return "the first entry is not exactly 0";
        }
        return nonZero.containsAll(coordinates(zero)) ? null : "an index of the zero is in no non-zero entry";
    }

    private @Nullable String signFlaw() {
        Set<Long> odd = new HashSet<>();
        boolean negative = false;
        for (Certificate.Term term : terms) {
            if (mayBeZero(term.entry()) || term.entry().imaginary() != 0 || Math.abs(term.power() % 2) != 1) {
                return "a sign certificate needs real, non-zero entries with odd powers";
            }
            negative ^= term.entry().value() < 0;
            for (Long coordinate : coordinates(term.entry())) {
                if (!odd.remove(coordinate)) {
                    odd.add(coordinate);
                }
            }
        }
        if (!odd.isEmpty()) {
            return "an index appears an odd number of times";
        }
        return negative ? null : "the product is positive";
    }

    /**
     * With powers y and factors e^x within the tolerance t, Σ y·log|A| = (Mᵀy)·x + Σ y·error, and the errors lie in a
     * range of width 2·atanh t. So a larger sum excludes every such x. Integer powers must cancel exactly; real powers
     * may leave Mᵀy at rounding level, which is bounded through the range of doubles.
     */
    private @Nullable String ratioFlaw(double tolerance, boolean bySize, boolean byAngle) {

        Sum logs = new Sum();
        Sum angles = new Sum();
        double size = 0;
        double logSize = 0;
        double powers = 0;

        for (Certificate.Term term : terms) {
            Entry entry = term.entry();
            double power = term.power();
            if (isZero(entry) || !Double.isFinite(power)) {
                return "a ratio certificate needs non-zero entries with finite powers";
            }
            double log = logMagnitude(entry);
            logs.add(power * log);
            angles.add(power * Math.atan2(entry.imaginary(), entry.value()));
            powers += power;
            size += Math.abs(power);
            logSize += Math.abs(power * log);
        }
        double imbalance = imbalance(structure.isLinked() && byAngle);
        if (Double.isNaN(imbalance)) {
            return UNBALANCED;
        }
        double rounding = 2 * ROUNDING * (logSize + size) + 2 * LARGEST_LOG * imbalance;
        double gap = bySize ? Math.abs(logs.value()) - rounding : 0;
        // The errors' range is not centred on 0, which counts where the powers do not sum to 0, as round a cycle of
        // ratios.
        double centre = structure == Structure.RECIPROCAL ? -powers * Math.log1p(-tolerance * tolerance) / 2 : 0;
        if (bySize
                && Math.abs(logs.value() - centre) - rounding
                        > size * 0.5 * (Math.log1p(tolerance) - Math.log1p(-tolerance))) {
            return null;
        }
        double turn = Math.abs(Math.IEEEremainder(angles.value(), 2 * Math.PI)) - 8 * ROUNDING * size;
        boolean byPhase = byAngle
                && hasIntegerPowers()
                && (bySize
                        ? Math.hypot(Math.max(gap, 0), Math.max(turn, 0)) > -size * Math.log1p(-tolerance)
                        : turn > size * Math.asin(tolerance));
        return byPhase ? null : "the product is 1 within the tolerance";
    }

    /**
     * The product of the cells to their powers is 1, so the greatest size that the intervals allow it must be at least 1,
     * and so must that of its inverse. An interval that holds 0 can only take part where its upper end counts.
     */
    private @Nullable String roundedRatioFlaw() {
        if (terms.stream().anyMatch(term -> term.entry().imaginary() != 0 || !Double.isFinite(term.power()))) {
            return "a certificate for rounded values needs real entries with finite powers";
        }
        double imbalance = imbalance(structure.isLinked());
        if (Double.isNaN(imbalance)) {
            return UNBALANCED;
        }
        for (int direction = -1; direction <= 1; direction += 2) {
            Sum greatest = new Sum();
            double size = 0;
            for (Certificate.Term term : terms) {
                double power = direction * term.power();
                double value = term.entry().value();
                double log = power > 0 ? precision.logUpper(value) : precision.logLower(value);
                greatest.add(power * log);
                size += Math.abs(power) * (1 + Math.abs(log));
            }
            if (greatest.value() + 4 * ROUNDING * size + 2 * LARGEST_LOG * imbalance < 0) {
                return null;
            }
        }
        return "the product can be 1 within the rounding";
    }

    /** ‖Mᵀy‖₁ for the powers y; NaN unless that is 0, or for real powers at the level of rounding. */
    private double imbalance(boolean secondDivides) {
        Map<Long, Sum> balances = new HashMap<>();
        double size = 0;
        for (Certificate.Term term : terms) {
            size += Math.abs(term.power());
            List<Long> coordinates = coordinates(term.entry());
            for (int slot = 0; slot < coordinates.size(); slot++) {
                balances.computeIfAbsent(coordinates.get(slot), key -> new Sum())
                        .add(slot == 1 && secondDivides ? -term.power() : term.power());
            }
        }
        double imbalance = 0;
        for (Sum balance : balances.values()) {
            imbalance += Math.abs(balance.value());
        }
        return imbalance > (hasIntegerPowers() ? 0 : 1e-11 * size) ? Double.NaN : imbalance;
    }

    private boolean hasIntegerPowers() {
        return terms.stream().allMatch(term -> term.power() == Math.rint(term.power()));
    }

    private boolean mayBeZero(Entry entry) {
        return entry.imaginary() == 0 && precision.holdsZero(entry.value());
    }

    private static double logMagnitude(Entry entry) {
        double larger = Math.max(Math.abs(entry.value()), Math.abs(entry.imaginary()));
        return Math.log(larger) + Math.log(Math.hypot(entry.value() / larger, entry.imaginary() / larger));
    }

    private static boolean isZero(Entry entry) {
        return entry.value() == 0 && entry.imaginary() == 0;
    }

    private List<Long> coordinates(Entry entry) {
        List<Long> coordinates = new ArrayList<>();
        for (int mode = 0; mode < entry.index().size(); mode++) {
            coordinates.add((long) entry.index().get(mode) * Entries.MAX_ORDER
                    + (mode < Columns.sharing(structure, entry.index().size()) ? 0 : mode));
        }
        if (structure == Structure.SYMMETRIC) {
            coordinates.add(SCALE);
        }
        return coordinates;
    }

    /** Neumaier's compensated sum, whose error does not grow with the number of terms. */
    private static final class Sum {
        private double total;
        private double lost;

        void add(double term) {
            double next = total + term;
            lost += Math.abs(total) >= Math.abs(term) ? (total - next) + term : (term - next) + total;
            total = next;
        }

        double value() {
            return total + lost;
        }
    }
}
