/** Writers of cell tables, entries and factors, in the format that a file's extension names. */
@NullMarked
package io.github.rankone.io.internal.write;

import org.jspecify.annotations.NullMarked;
