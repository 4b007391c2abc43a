package dev.standoff.control;

import dev.standoff.geo.Vec3;
import dev.standoff.safety.Threat;
import dev.standoff.site.Site;
import java.util.List;

/** What the vehicle flies through at one tick, in the mission's frame. */
record Surroundings(Vec3 wind, List<Threat> threats, Site site) {}
