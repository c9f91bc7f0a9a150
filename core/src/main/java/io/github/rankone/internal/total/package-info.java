/** The totals of a fit's missing cells, with their prediction errors. */
@NullMarked
package io.github.rankone.internal.total;

import org.jspecify.annotations.NullMarked;
