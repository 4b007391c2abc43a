/** The flight record: writing it in PX4's ULog format, reading it back, and replaying it. */
@NullMarked
package dev.standoff.record;

import org.jspecify.annotations.NullMarked;
