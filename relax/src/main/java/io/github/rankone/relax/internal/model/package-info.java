/** What the methods hand to each other and to the caller. */
@NullMarked
package io.github.rankone.relax.internal.model;

import org.jspecify.annotations.NullMarked;
