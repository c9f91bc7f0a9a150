package io.github.rankone.relax;

/**
 * One method's try at a tensor.
 *
 * @param reason what the method found, for a person to read; the wording may change between releases
 */
public record Attempt(Method method, Status status, String reason) {
    /** The methods, in the order in which the cascade tries them. */
    public enum Method {
        /** The iterative formula. */
        ITERATIVE,
        /** The nuclear-norm relaxation, or the trace relaxation of a symmetric tensor. */
        NUCLEAR,
        /** The moment hierarchy. */
        MOMENT
    }

    /** The kind of outcome that a method reached. */
    public enum Status {
        /** It found factors, and they passed the check. */
        COMPLETED,
        /** It showed that no completion exists. */
        INFEASIBLE,
        /** It could not decide, or it reached a limit. */
        INCONCLUSIVE
    }
}
