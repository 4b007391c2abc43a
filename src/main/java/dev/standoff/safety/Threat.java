package dev.standoff.safety;

import dev.standoff.geo.Vec3;

/** An aircraft to keep clear of, as of its newest sighting. Its velocity is over the ground. */
public record Threat(Vec3 position, Vec3 velocity, Envelope envelope) {}
