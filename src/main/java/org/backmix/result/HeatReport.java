package org.backmix.result;

/**
 * The temperatures of a reactor that has an energy balance.
 *
 * @param hotSpot the highest temperature in it at the end
 * @param hotSpotPosition where, as a fraction of the volume; NaN for a single tank or a vessel
 * @param peak the highest temperature in it at any time
 */
public record HeatReport(
    String unit, double hotSpot, double hotSpotPosition, double peak, double peakTime) {}
