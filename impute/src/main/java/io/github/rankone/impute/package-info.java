/** The settings and the figures of an imputation. {@code Table.impute} in rankone-io runs one. */
@NullMarked
package io.github.rankone.impute;

import org.jspecify.annotations.NullMarked;
