package org.backmix.result;

import java.util.List;
import org.backmix.quantity.Dimension;

/**
 * Rows for a CSV file or a printed table.
 *
 * @param name the file's name without its extension
 * @param rows a cell is a Double in SI units (NaN if undefined) or a String; they may be read
 *     lazily
 */
public record Table(String name, List<Column> columns, Iterable<List<Object>> rows) {
  /** A heading; text has no dimension. */
  public record Column(String name, Dimension dimension) {}
}
