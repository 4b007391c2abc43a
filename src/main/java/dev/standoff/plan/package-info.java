/** The planners that others call, and what they take and give. */
@NullMarked
package dev.standoff.plan;

import org.jspecify.annotations.NullMarked;
