/** Tables of text, whose columns are found by their headings. */
@NullMarked
package dev.standoff.logs.csv;

import org.jspecify.annotations.NullMarked;
