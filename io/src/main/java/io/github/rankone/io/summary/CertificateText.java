package io.github.rankone.io.summary;

import io.github.rankone.Certificate;
import io.github.rankone.internal.model.Product;
import java.util.List;
import java.util.stream.Collectors;

/** A certificate as arithmetic that can be checked by hand. */
public final class CertificateText {
    /** A longer certificate is described, not spelled out. */
    public static final int SPELLED = 24;

    private final Certificate certificate;
    private final Words words;

    public CertificateText(Certificate certificate, Words words) {
        this.certificate = certificate;
        this.words = words;
    }

    /** The contradiction, as in "A[1,1]·A[2,2] = 4 but A[1,2]·A[2,1] = 6". */
    public String arithmetic() {
        List<Certificate.Term> terms = certificate.entries();
        if (certificate.kind() == Certificate.Kind.ZERO) {
            List<String> others = terms.stream()
                    .skip(1)
                    .map(term -> words.cell(term.entry().index()))
                    .toList();
            return words.cell(terms.get(0).entry().index()) + " = 0 but " + String.join("·", others) + " = "
                    + Words.number(product(terms.subList(1, terms.size()), 1), 12);
        }
        if (terms.size() > SPELLED
                || terms.stream().anyMatch(term -> Math.abs(term.power()) > 1000 || term.power() % 1 != 0)) {
            return "A product of " + Words.count(terms.size(), "entry", "entries")
                    + (certificate.kind() == Certificate.Kind.SIGN ? " is negative" : ", each to a power, is not 1")
                    + "; save it with -o RESULT, and rankone verify checks it";
        }
        if (certificate.kind() == Certificate.Kind.SIGN) {
            return side(1) + " = " + Words.number(product(terms, 1), 12) + ", which is negative";
        }
        int digits = 8;
        while (digits < 15
                && Words.number(product(terms, 1), digits - 2).equals(Words.number(product(terms, -1), digits - 2))) {
            digits++;
        }
        return side(1) + " = " + Words.number(product(terms, 1), digits) + " but " + side(-1) + " = "
                + Words.number(product(terms, -1), digits);
    }

    /** Why that cannot happen in a rank-1 table. */
    public String rule() {
        return switch (certificate.kind()) {
            case RATIO -> "Both sides hold each label equally often, so in a rank-1 table they are equal.";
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

    private String side(int sign) {
        return certificate.entries().stream()
                .filter(term -> sign * term.power() > 0)
                .map(term -> words.cell(term.entry().index())
                        + (sign * term.power() == 1 ? "" : "^" + (long) (sign * term.power())))
                .collect(Collectors.joining("·"));
    }

    private static Product product(List<Certificate.Term> terms, int sign) {
        Product product = Product.of(1, 0);
        for (Certificate.Term term : terms) {
            for (int i = 0; i < sign * term.power(); i++) {
                product = product.times(term.entry().value(), term.entry().imaginary());
            }
        }
        return product;
    }
}
