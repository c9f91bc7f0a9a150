/** The matrix M of a pattern, passes over its rows, and weighted least squares. */
@NullMarked
package io.github.rankone.internal.linear;

import org.jspecify.annotations.NullMarked;
