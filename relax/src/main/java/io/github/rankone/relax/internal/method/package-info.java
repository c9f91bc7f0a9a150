/** Runs the methods on a tensor of any order, and checks what they find. */
@NullMarked
package io.github.rankone.relax.internal.method;

import org.jspecify.annotations.NullMarked;
