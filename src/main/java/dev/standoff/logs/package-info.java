/** Reading tracks and flight logs; writing and replaying the flight record. */
@NullMarked
package dev.standoff.logs;

import org.jspecify.annotations.NullMarked;
