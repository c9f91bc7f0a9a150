/** Elimination of M over finite fields: ranks, kernels, signs and circuits. */
@NullMarked
package io.github.rankone.internal.exact;

import org.jspecify.annotations.NullMarked;
