/** The least and the greatest value of a cell, over all completions within the entries' intervals. */
@NullMarked
package io.github.rankone.internal.bounds;

import org.jspecify.annotations.NullMarked;
