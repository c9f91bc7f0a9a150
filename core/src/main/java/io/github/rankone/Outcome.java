package io.github.rankone;

/** The verdict on a tensor: checked factors, a proof that none exist, or the reason why neither was found. */
public sealed interface Outcome permits Completed, Infeasible, Inconclusive {}
