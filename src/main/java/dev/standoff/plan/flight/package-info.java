/** The problem that is flown. */
@NullMarked
package dev.standoff.plan.flight;

import org.jspecify.annotations.NullMarked;
