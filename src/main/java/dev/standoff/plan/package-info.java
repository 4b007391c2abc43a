/** The horizon problem: convexify, warm start, solve, verify. */
@NullMarked
package dev.standoff.plan;

import org.jspecify.annotations.NullMarked;
