/** What a run leaves behind: trajectory, summary and HTML report. */
@NullMarked
package dev.standoff.report;

import org.jspecify.annotations.NullMarked;
