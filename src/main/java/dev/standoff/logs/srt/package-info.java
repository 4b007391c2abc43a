/** The subtitle files that DJI aircraft record beside their videos. */
@NullMarked
package dev.standoff.logs.srt;

import org.jspecify.annotations.NullMarked;
