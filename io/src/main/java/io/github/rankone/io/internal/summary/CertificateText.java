package io.github.rankone.io.internal.summary;

import io.github.rankone.Certificate;
import io.github.rankone.Entry;
import io.github.rankone.Structure;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.internal.model.Product;
import io.github.rankone.io.internal.table.NumberText;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A certificate as arithmetic that can be checked by hand. */
public final class CertificateText {
    /** A longer certificate is described, not spelled out. */
    public static final int SPELLED = 24;

    private final Certificate certificate;
    private final Wording words;

    public CertificateText(Certificate certificate, Wording words) {
        this.certificate = certificate;
        this.words = words;
    }

    /** The contradiction, as in "A[1,1]·A[2,2] = 4 but A[1,2]·A[2,1] = 6". */
    public String arithmetic() {
        return String.join(" but ", clauses(false));
    }

    /** The one or two sides of the contradiction; if worked, with the values put in, as in "A[1,1]·A[2,2] = 1 × 4 = 4". */
    public List<String> clauses(boolean worked) {
        List<Certificate.Term> terms = certificate.entries();
        if (certificate.kind() == Certificate.Kind.ZERO) {
            List<Certificate.Term> others = terms.subList(1, terms.size());
            return List.of(words.cell(terms.get(0).entry().index()) + " = 0", equation(others, 1, 12, worked));
        }
        if (terms.size() > SPELLED
                || terms.stream().anyMatch(term -> Math.abs(term.power()) > 1000 || term.power() % 1 != 0)) {
            return List.of("A product of " + Wording.count(terms.size(), "entry", "entries")
                    + (certificate.kind() == Certificate.Kind.SIGN
                            ? " is negative"
                            : certificate.kind() == Certificate.Kind.PHASE
                                    ? ", each to a power, has a phase that is not 0"
                                    : ", each to a power, is not 1")
                    + "; save it with -o RESULT, and rankone verify checks it");
        }
        if (certificate.kind() == Certificate.Kind.SIGN) {
            return List.of(equation(terms, 1, 12, worked) + ", which is negative");
        }
        if (certificate.kind() == Certificate.Kind.PHASE) {
            return closurePhase(terms);
        }
        if (words.precision().isRounded()) {
            return roundedClauses(terms);
        }
        int digits = 8;
        while (digits < 15
                && Wording.number(product(terms, 1), digits - 2)
                        .equals(Wording.number(product(terms, -1), digits - 2))) {
            digits++;
        }
        return List.of(
                equation(terms, 1, digits, worked),
                hasSide(terms, -1) ? equation(terms, -1, digits, worked) : "it must be 1");
    }

    private static boolean hasSide(List<Certificate.Term> terms, int sign) {
        return terms.stream().anyMatch(term -> sign * term.power() > 0);
    }

    /** As in "arg A[p,q] + arg A[q,r] − arg A[p,r] = -90°". */
    private List<String> closurePhase(List<Certificate.Term> terms) {
        StringBuilder sum = new StringBuilder();
        double angle = 0;
        for (Certificate.Term term : terms) {
            long times = Math.round(Math.abs(term.power()));
            sum.append(term.power() < 0 ? " − " : sum.isEmpty() ? "" : " + ")
                    .append(times == 1 ? "" : times + "·")
                    .append("arg ")
                    .append(words.cell(term.entry().index()));
            angle += term.power()
                    * Math.atan2(term.entry().imaginary(), term.entry().value());
        }
        return List.of(
                sum + " = " + NumberText.rounded(Math.toDegrees(Math.IEEEremainder(angle, 2 * Math.PI)), 6) + "°",
                "it must be 0");
    }

    /** The side that is too small at the upper ends of its intervals, and the other at their lower ends. */
    private List<String> roundedClauses(List<Certificate.Term> terms) {
        int small = logOfEnd(terms, 1, true) < logOfEnd(terms, -1, false) ? 1 : -1;
        double most = logOfEnd(terms, small, true);
        double least = logOfEnd(terms, -small, false);
        int digits = (int) Math.min(15, Math.max(4, 3 - Math.log10(least - most)));
        String bars = terms.stream().anyMatch(term -> term.entry().value() < 0) ? "|" : "";
        Function<Entry, String> cell = entry -> words.cell(entry.index());
        return List.of(
                hasSide(terms, small)
                        ? bars + side(terms, small, cell, "·") + bars + " is at most " + power(most, digits)
                        : "the product must be 1",
                hasSide(terms, -small)
                        ? bars + side(terms, -small, cell, "·") + bars + " is at least " + power(least, digits)
                        : "it must be 1");
    }

    private double logOfEnd(List<Certificate.Term> terms, int sign, boolean upper) {
        Precision precision = words.precision();
        return terms.stream()
                .filter(term -> sign * term.power() > 0)
                .mapToDouble(term -> sign
                        * term.power()
                        * (upper
                                ? precision.logUpper(term.entry().value())
                                : precision.logLower(term.entry().value())))
                .sum();
    }

    /** e^log, at any magnitude. */
    private static String power(double log, int digits) {
        int exponent = (int) Math.floor(log / Math.log(2));
        return Wording.number(new Product(Math.exp(log - exponent * Math.log(2)), 0, exponent), digits);
    }

    /** Why that cannot happen in a rank-1 table. */
    public String rule() {
        return switch (certificate.kind()) {
            case RATIO ->
                words.structure() == Structure.RECIPROCAL
                        ? "These ratios form a cycle, round which every label cancels, so all routes must agree."
                        : "Both sides hold each label equally often, so in a rank-1 table they are equal.";
            case MODULUS -> "Every label's size cancels, whichever mode it stands in, so the two must be equal.";
            case PHASE -> "This is a closure phase: every label's own phase cancels in it.";
            case SIGN -> "It holds each label an even number of times, so in a real rank-1 table it is a square.";
            case ZERO -> "The zero needs a factor of 0, but each of its labels also has a non-zero entry.";
        };
    }

    /** The cited entries with their lines; none if they are too many. */
    public List<String> entries() {
        return certificate.entries().size() > SPELLED
                ? List.of()
                : certificate.entries().stream()
                        .map(term -> words.entry(term.entry()))
                        .toList();
    }

    private String equation(List<Certificate.Term> terms, int sign, int digits, boolean worked) {
        String bar = certificate.kind() == Certificate.Kind.MODULUS ? "|" : "";
        String cells = side(terms, sign, entry -> bar + words.cell(entry.index()) + bar, "·");
        String values = side(terms, sign, entry -> bar + operand(entry) + bar, " × ");
        boolean isProduct = values.contains("×") || values.contains("^");
        return cells + (worked && isProduct ? " = " + values : "") + " = "
                + Wording.number(product(terms, sign), digits);
    }

    private static String operand(Entry entry) {
        String value = NumberText.exact(entry.value(), entry.imaginary());
        return entry.value() < 0 || entry.imaginary() != 0 ? "(" + value + ")" : value;
    }

    private static String side(List<Certificate.Term> terms, int sign, Function<Entry, String> name, String times) {
        return terms.stream()
                .filter(term -> sign * term.power() > 0)
                .map(term ->
                        name.apply(term.entry()) + (sign * term.power() == 1 ? "" : "^" + (long) (sign * term.power())))
                .collect(Collectors.joining(times));
    }

    private Product product(List<Certificate.Term> terms, int sign) {
        Product product = Product.of(1, 0);
        for (Certificate.Term term : terms) {
            for (int i = 0; i < sign * term.power(); i++) {
                Entry entry = term.entry();
                product = certificate.kind() == Certificate.Kind.MODULUS
                        ? product.times(Math.hypot(entry.value(), entry.imaginary()), 0)
                        : product.times(entry.value(), entry.imaginary());
            }
        }
        return product;
    }
}
