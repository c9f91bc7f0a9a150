/** The data behind the public types, as primitive arrays. Nobody changes an array once it is handed over. */
@NullMarked
package io.github.rankone.internal.model;

import org.jspecify.annotations.NullMarked;
