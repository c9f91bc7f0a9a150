/** From columns to the table that they mean: ignored labels, repeated cells, totals and running totals. */
@NullMarked
package io.github.rankone.io.internal.read.meaning;

import org.jspecify.annotations.NullMarked;
