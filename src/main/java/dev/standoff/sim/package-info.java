/** The embedded vehicle, its target sensor, faults and campaigns, on virtual time. */
@NullMarked
package dev.standoff.sim;

import org.jspecify.annotations.NullMarked;
