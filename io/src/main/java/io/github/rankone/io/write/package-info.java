/** Writers of cell tables, entries and factors, in the format that a file's extension names. */
@NullMarked
package io.github.rankone.io.write;

import org.jspecify.annotations.NullMarked;
