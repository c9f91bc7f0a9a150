/** An imputation as a whole: the exact case, the order of the labels, and which cells get a number. */
@NullMarked
package io.github.rankone.impute.internal.answer;

import org.jspecify.annotations.NullMarked;
