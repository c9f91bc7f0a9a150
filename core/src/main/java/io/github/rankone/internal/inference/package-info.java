/** A fit without its solver: its cells, how good it is, its intervals and its totals. */
@NullMarked
package io.github.rankone.internal.inference;

import org.jspecify.annotations.NullMarked;
