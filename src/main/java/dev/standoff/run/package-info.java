/** Running a flight, whether live, simulated or recorded, and writing its files. */
@NullMarked
package dev.standoff.run;

import org.jspecify.annotations.NullMarked;
