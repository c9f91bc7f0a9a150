/** CSV and its kin. */
@NullMarked
package io.github.rankone.io.internal.read.csv;

import org.jspecify.annotations.NullMarked;
