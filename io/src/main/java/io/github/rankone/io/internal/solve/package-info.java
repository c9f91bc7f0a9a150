/** From a table to its result, group by group, and from a result to its tables of cells and factors. */
@NullMarked
package io.github.rankone.io.internal.solve;

import org.jspecify.annotations.NullMarked;
