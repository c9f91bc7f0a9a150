/** Chooses among models by held-out entries, and calibrates their intervals. */
@NullMarked
package io.github.rankone.impute.internal.choice;

import org.jspecify.annotations.NullMarked;
