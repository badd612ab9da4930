package org.backmix.input.chemistry;

import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.WrittenReaction;

/** A rate law in the form that the simulator runs, and as written, for the checker. */
public record RateLawForms(RateLaw simulated, WrittenReaction.Law written) {}
