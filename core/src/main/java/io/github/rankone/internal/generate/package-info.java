/** Seeded random instances. */
@NullMarked
package io.github.rankone.internal.generate;

import org.jspecify.annotations.NullMarked;
