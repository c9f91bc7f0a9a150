/** Lays out the paper's experiments as tables and charts. */
@NullMarked
package io.github.rankone.cli.experiment;

import org.jspecify.annotations.NullMarked;
