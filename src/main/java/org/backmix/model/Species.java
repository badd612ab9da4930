package org.backmix.model;

/**
 * A chemical species.
 *
 * @param cp a gas's molar heat capacity, J/(mol K); NaN if not given
 */
public record Species(String name, double cp) {
  /** The gas that fills a reactor whose initial contents are not given. */
  public static final Species INERT = new Species("inert", 29.1);
}
