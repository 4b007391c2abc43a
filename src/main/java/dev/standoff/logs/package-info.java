/** What the readers of tracks and flight logs share. Each format has a package under this one. */
@NullMarked
package dev.standoff.logs;

import org.jspecify.annotations.NullMarked;
