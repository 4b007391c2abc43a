/** The commands and their options. */
@NullMarked
package dev.standoff.cli;

import org.jspecify.annotations.NullMarked;
