/** Bytes as lines of text, decoded and cut into blocks for several threads. */
@NullMarked
package io.github.rankone.io.internal.read.text;

import org.jspecify.annotations.NullMarked;
