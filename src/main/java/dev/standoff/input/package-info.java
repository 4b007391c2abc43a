/**
 * What every package needs to take users' input: how a setting is declared, and how bad input is
 * refused.
 */
@NullMarked
package dev.standoff.input;

import org.jspecify.annotations.NullMarked;
