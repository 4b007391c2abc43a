/** A streaming parser of ULog, PX4's log format. It knows no topic by name. */
@NullMarked
package dev.standoff.logs.ulog;

import org.jspecify.annotations.NullMarked;
