/** Linear programs on the matrix M: the least largest error, and the range of a cell. */
@NullMarked
package io.github.rankone.internal.program;

import org.jspecify.annotations.NullMarked;
