/** The reduction of a tensor to a matrix under 2×2 minors, and the iterative formula. */
@NullMarked
package io.github.rankone.relax.internal.minors;

import org.jspecify.annotations.NullMarked;
