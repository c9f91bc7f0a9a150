/** Workbooks. */
@NullMarked
package io.github.rankone.io.internal.read.xlsx;

import org.jspecify.annotations.NullMarked;
