/** Picks a file's format, and makes one clean track of what its reader gives. */
@NullMarked
package dev.standoff.logs.read;

import org.jspecify.annotations.NullMarked;
