/** Rows of text, from a CSV file or a sheet, as columns: where the table starts, and whether it is long or wide. */
@NullMarked
package io.github.rankone.io.internal.read.layout;

import org.jspecify.annotations.NullMarked;
