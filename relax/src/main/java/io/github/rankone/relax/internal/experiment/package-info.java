/** The experiments behind the paper's four tables. They return figures; the command line prints them. */
@NullMarked
package io.github.rankone.relax.internal.experiment;

import org.jspecify.annotations.NullMarked;
