package org.backmix.result;

/**
 * A reactor as a whole.
 *
 * @param inlet everything that enters, mixed; for a batch its flow is zero
 * @param conversions single pass; for a vessel, of all that was charged so far
 * @param duty heat taken in through the wall, W; NaN where the data do not give it
 */
public record ReactorState(
    StreamState inlet, double volume, double pressure, double[] conversions, double duty) {}
