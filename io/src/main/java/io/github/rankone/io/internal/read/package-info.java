/** Picks the reader for a file. The layers below it are bytes, text, number, column and layout, and then one package for
 * each kind of format. */
@NullMarked
package io.github.rankone.io.internal.read;

import org.jspecify.annotations.NullMarked;
