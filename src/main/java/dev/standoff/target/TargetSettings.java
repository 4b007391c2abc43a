package dev.standoff.target;

import dev.standoff.input.Setting;

/** How live reports are taken. */
public record TargetSettings(
    @Setting(key = "id", doc = "The target to lock on; empty for the first one heard.")
        String id) {}
