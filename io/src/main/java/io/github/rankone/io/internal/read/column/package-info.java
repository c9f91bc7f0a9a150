/** The typed columns that every format yields, their roles, and the table that is built from them. */
@NullMarked
package io.github.rankone.io.internal.read.column;

import org.jspecify.annotations.NullMarked;
