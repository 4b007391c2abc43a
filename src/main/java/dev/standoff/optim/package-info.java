/** A banded interior-point solver and the PDCAE iteration around it. Knows nothing of drones. */
@NullMarked
package dev.standoff.optim;

import org.jspecify.annotations.NullMarked;
