/** Airframe power, panel, battery, limits, region and disguise, and the exact score of a path. */
@NullMarked
package dev.standoff.model;

import org.jspecify.annotations.NullMarked;
