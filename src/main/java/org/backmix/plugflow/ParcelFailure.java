package org.backmix.plugflow;

/**
 * A parcel in a tube could not be followed beyond a time.
 *
 * @param frozen whether that is because it fell to absolute zero
 */
public record ParcelFailure(double time, boolean frozen) {}
