/** What a command found, and the JSON file that holds it. */
@NullMarked
package io.github.rankone.io.internal.result;

import org.jspecify.annotations.NullMarked;
