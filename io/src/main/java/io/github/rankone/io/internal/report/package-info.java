/** A result as one self-contained web page. Java writes every number and sentence; the script lays out the heat map. */
@NullMarked
package io.github.rankone.io.internal.report;

import org.jspecify.annotations.NullMarked;
