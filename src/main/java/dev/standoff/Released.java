package dev.standoff;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Marks a type of the library: its name and its public members stay as they are in later versions.
 * Any other type is public only so that Standoff's packages can reach one another.
 */
@Documented
@Target(ElementType.TYPE)
public @interface Released {}
