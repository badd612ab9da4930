package org.backmix.model.error;

/**
 * A place in an input file; lines and columns count from 1, and line 0 means the file as a whole.
 */
public record Location(String file, int line, int column, String lineText) {
  @Override
  public String toString() {
    return line == 0 ? file : file + ":" + line + ":" + column;
  }
}
