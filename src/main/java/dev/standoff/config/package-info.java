/** Profiles and users' TOML files, checked and bound to records. */
@NullMarked
package dev.standoff.config;

import org.jspecify.annotations.NullMarked;
