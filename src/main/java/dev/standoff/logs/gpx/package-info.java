/** The recorded tracks of GPX files. */
@NullMarked
package dev.standoff.logs.gpx;

import org.jspecify.annotations.NullMarked;
