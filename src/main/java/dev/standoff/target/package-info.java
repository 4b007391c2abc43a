/** Sources of target observations for a real flight. */
@NullMarked
package dev.standoff.target;

import org.jspecify.annotations.NullMarked;
