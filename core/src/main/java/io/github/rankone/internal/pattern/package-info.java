/** What the pattern of the entries decides, for a completion and a fit alike: its row space, signs and zeros. */
@NullMarked
package io.github.rankone.internal.pattern;

import org.jspecify.annotations.NullMarked;
