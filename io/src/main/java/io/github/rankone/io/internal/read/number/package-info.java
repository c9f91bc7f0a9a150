/** Fields of text as numbers. */
@NullMarked
package io.github.rankone.io.internal.read.number;

import org.jspecify.annotations.NullMarked;
