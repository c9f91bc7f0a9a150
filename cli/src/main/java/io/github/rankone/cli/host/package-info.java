/** What the engine needs to serve the Python and R packages. They carry their own engine, so none of this is public. */
@NullMarked
package io.github.rankone.cli.host;

import org.jspecify.annotations.NullMarked;
