/** Why cells are open, and which to measure next. */
@NullMarked
package io.github.rankone.internal.suggest;

import org.jspecify.annotations.NullMarked;
