/** One class for each loss, with all that a fit needs to know about it. */
@NullMarked
package io.github.rankone.internal.family;

import org.jspecify.annotations.NullMarked;
