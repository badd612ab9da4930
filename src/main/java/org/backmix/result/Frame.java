package org.backmix.result;

import java.util.Map;

/** The profile of each tube and cascade at one time, by unit name. */
public record Frame(double time, Map<String, Profile> profiles) {}
