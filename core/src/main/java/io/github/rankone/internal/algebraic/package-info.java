/** The algebraic method: completion as linear algebra on logarithms, signs and phases. */
@NullMarked
package io.github.rankone.internal.algebraic;

import org.jspecify.annotations.NullMarked;
