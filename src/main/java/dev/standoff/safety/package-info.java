/**
 * The states from which an escape keeps the separation, whatever the target does within its
 * envelope. It needs no solver and no forecast; {@code docs/separation.md} has the derivation.
 */
@NullMarked
package dev.standoff.safety;

import org.jspecify.annotations.NullMarked;
