/** Checks factors and certificates against the data. It shares no code with the solvers. */
@NullMarked
package io.github.rankone.internal.check;

import org.jspecify.annotations.NullMarked;
