/** The limits, costs and constraints that both formulations share. */
@NullMarked
package dev.standoff.plan.terms;

import org.jspecify.annotations.NullMarked;
