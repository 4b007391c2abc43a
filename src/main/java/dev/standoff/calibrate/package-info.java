/** Fits the airframe's power model to logged voltage, current and motion. */
@NullMarked
package dev.standoff.calibrate;

import org.jspecify.annotations.NullMarked;
