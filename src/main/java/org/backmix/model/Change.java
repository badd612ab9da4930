package org.backmix.model;

/** From this time on, the plant is this one. It differs from the first in numbers only. */
public record Change(double at, Plant plant) {}
