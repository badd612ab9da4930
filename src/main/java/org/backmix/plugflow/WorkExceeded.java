package org.backmix.plugflow;

/** A tube has used up the work that it was allowed at its present tolerance. */
public final class WorkExceeded extends RuntimeException {
  private static final long serialVersionUID = 1;

  public WorkExceeded() {
    super("a tube used up its work", null, false, false);
  }
}
