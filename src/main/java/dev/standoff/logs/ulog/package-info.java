/** ULog, PX4's log format: a streaming parser that knows no topic, and the track in its topics. */
@NullMarked
package dev.standoff.logs.ulog;

import org.jspecify.annotations.NullMarked;
