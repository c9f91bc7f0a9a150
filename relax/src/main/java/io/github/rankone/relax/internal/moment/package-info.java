/** The moment hierarchy for systems of binomial equations. */
@NullMarked
package io.github.rankone.relax.internal.moment;

import org.jspecify.annotations.NullMarked;
