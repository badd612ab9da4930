package org.backmix.model;

/** A fresh feed. For a gas too, the flow is volumetric, at the feed's own temperature. */
public record Feed(String name, double flow, double[] concentrations, double temperature) {}
