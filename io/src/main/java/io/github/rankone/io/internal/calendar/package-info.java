/** The time that a label means: a date, a period or an age. */
@NullMarked
package io.github.rankone.io.internal.calendar;

import org.jspecify.annotations.NullMarked;
