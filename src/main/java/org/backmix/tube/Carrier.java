package org.backmix.tube;

/** What a value travels with along a tube, and so what an edge follows to keep a front on it. */
public enum Carrier {
  /** It stays in place. */
  NONE,
  FLUID,
  /** A coolant that has a mass of its own. */
  COOLANT
}
