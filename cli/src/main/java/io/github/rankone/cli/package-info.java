/** The command line: one class for each command, and no mathematics. */
@NullMarked
package io.github.rankone.cli;

import org.jspecify.annotations.NullMarked;
