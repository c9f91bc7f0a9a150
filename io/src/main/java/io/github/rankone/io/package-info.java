/** Labelled tables: read one or build it from columns, solve it, and save, verify or show the result. Start at {@link
 * io.github.rankone.io.Table}. */
@NullMarked
package io.github.rankone.io;

import org.jspecify.annotations.NullMarked;
