package io.github.rankone.impute.internal.choice;

import io.github.rankone.impute.Transform;

/**
 * A kind of model.
 *
 * @param terms the number that it starts with, or that it may grow to
 * @param stepwise whether it grows a term at a time, or starts from random rows
 */
record Candidate(Transform transform, int terms, boolean stepwise) {}
