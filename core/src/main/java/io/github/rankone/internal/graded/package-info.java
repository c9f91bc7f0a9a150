/** Least squares whose weights span more orders of magnitude than the normal equations can hold. */
@NullMarked
package io.github.rankone.internal.graded;

import org.jspecify.annotations.NullMarked;
