/** Reserves as text, tables, a result file and a page. */
@NullMarked
package io.github.rankone.reserve.internal.write;

import org.jspecify.annotations.NullMarked;
