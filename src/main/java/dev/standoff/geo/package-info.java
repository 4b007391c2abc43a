/**
 * Vectors, the local east-north-up frame, geodetic conversion and timed tracks. Seconds, metres and
 * radians throughout; an angle in the plane counts anticlockwise from east.
 */
@NullMarked
package dev.standoff.geo;

import org.jspecify.annotations.NullMarked;
