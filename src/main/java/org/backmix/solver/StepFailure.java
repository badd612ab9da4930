package org.backmix.solver;

/** No step, however short, meets the tolerance. */
public final class StepFailure extends RuntimeException {
  private static final long serialVersionUID = 1;
  private final int component;

  StepFailure(int component) {
    super("the step size vanished");
    this.component = component;
  }

  /** The state whose error was worst. */
  public int component() {
    return component;
  }
}
