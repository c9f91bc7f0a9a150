/** The nuclear-norm relaxation, and the trace relaxation of a symmetric tensor. */
@NullMarked
package io.github.rankone.relax.internal.nuclear;

import org.jspecify.annotations.NullMarked;
