package org.backmix.model;

import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;

/** The units in which results are shown. */
public interface Display {
  /** The unit for any dimension; a temperature's may have an offset. */
  UnitOfMeasure unit(Dimension dimension);
}
