/** The experiments of the paper, as tables and charts. */
@NullMarked
package dev.standoff.paper;

import org.jspecify.annotations.NullMarked;
