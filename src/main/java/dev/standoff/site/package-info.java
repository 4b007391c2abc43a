/**
 * Zones that the monitor stays inside or out of, and ways round them. They have no heights, so all
 * here is in the plane.
 */
@NullMarked
package dev.standoff.site;

import org.jspecify.annotations.NullMarked;
