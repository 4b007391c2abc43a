/** The problem as published, and the searches that guess its solution. */
@NullMarked
package dev.standoff.plan.paper;

import org.jspecify.annotations.NullMarked;
