package org.backmix.model;

/** A stream, from a feed or an outlet to a unit or a product. */
public record Link(String from, String to) {}
