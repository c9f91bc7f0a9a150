/**
 * The methods of Zhou, Nie, Peng and Zhou, <i>The Rank-1 Completion Problem for Cubic Tensors</i> (arXiv:2404.08171).
 * Start at {@link io.github.rankone.relax.Relaxations}.
 */
@NullMarked
package io.github.rankone.relax;

import org.jspecify.annotations.NullMarked;
