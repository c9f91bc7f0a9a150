package io.github.rankone;

import java.util.Collections;
import java.util.List;

/**
 * Given entries that no rank-1 tensor can hold together (Kahle, Kubjas, Kummer and Rosen, arXiv:1605.01678).
 *
 * <p>The powers are integers and no entry can be spared, except on a large sparse pattern, where the powers of a
 * {@link Kind#RATIO} certificate may be real. In a symmetric tensor an index is the same in every mode, and the scale
 * counts as one more index of every entry. In a
 * reciprocal tensor an index in the second mode counts as minus the same index in the first.
 *
 * @param kind the rule that the entries break
 * @param entries the entries with their powers
 */
public record Certificate(Kind kind, List<Term> entries) {
    /** Wraps the list, which may be long, without copying it. */
    public Certificate {
        entries = Collections.unmodifiableList(entries);
    }

    /** The rule that a certificate's entries break. */
    public enum Kind {
        /** The powers cancel at every index, so the product of value^power must be 1, and it is not. */
        RATIO,
        /** Every index appears an even number of times, so a real product must be positive, and it is negative. */
        SIGN,
        /** The first entry is 0, yet each of its indices appears in a non-zero entry that follows. */
        ZERO,

        /** In a Hermitian tensor the powers cancel at every label, so the product of |value|^power must be 1, and it is not. */
        MODULUS,

        /** In a Hermitian tensor the powers cancel where the second mode counts as negative, so the sum of power × phase, a closure phase, must be 0, and it is not. */
        PHASE
    }

    /**
     * One factor of a certificate's product.
     *
     * @param entry the given entry
     * @param power its exponent; 1 in a sign or zero certificate
     */
    public record Term(Entry entry, double power) {}
}
