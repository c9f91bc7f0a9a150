/**
 * Rank-1 tensor completion: given some cells of a table, find vectors with A[i,j,k] = a[i]·b[j]·c[k], or prove that
 * none exist. Start at {@link io.github.rankone.RankOne}.
 *
 * <p>Indices count from 0. Every type but a builder is immutable and safe to share between threads.
 */
@NullMarked
package io.github.rankone;

import org.jspecify.annotations.NullMarked;
