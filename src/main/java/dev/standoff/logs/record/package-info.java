/** The flight record: writing it in PX4's ULog format, reading it back, and replaying it. */
@NullMarked
package dev.standoff.logs.record;

import org.jspecify.annotations.NullMarked;
