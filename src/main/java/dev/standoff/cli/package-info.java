/** The commands, and the wiring of the other packages. */
@NullMarked
package dev.standoff.cli;

import org.jspecify.annotations.NullMarked;
