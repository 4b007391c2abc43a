/** Observations of the target in, a forecast with covariance out. */
@NullMarked
package dev.standoff.predict;

import org.jspecify.annotations.NullMarked;
