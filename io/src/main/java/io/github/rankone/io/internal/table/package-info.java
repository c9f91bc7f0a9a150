/** A table of entries as a file holds it: its modes and labels, its lines, and the options that say how to read it. */
@NullMarked
package io.github.rankone.io.internal.table;

import org.jspecify.annotations.NullMarked;
