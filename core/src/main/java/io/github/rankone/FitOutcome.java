package io.github.rankone;

/** A fit that converged, or the reason why there is none. */
public sealed interface FitOutcome permits Fitted, Inconclusive {}
