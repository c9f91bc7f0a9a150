/** The best rank-1 fit to noisy data. */
@NullMarked
package io.github.rankone.internal.fit;

import org.jspecify.annotations.NullMarked;
