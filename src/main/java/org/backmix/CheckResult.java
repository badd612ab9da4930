package org.backmix;

import org.backmix.result.Check;

/** One comparison of the simulation with a design equation, or with a line of {@code expect}. */
public final class CheckResult {
  private final Check check;

  CheckResult(Check check) {
    this.check = check;
  }

  /** Such as "recycle reactor, first order". */
  public String name() {
    return check.name();
  }

  /** "closed form", "design integral", "independent solve" or "expect". */
  public String kind() {
    return check.kind().words();
  }

  /** The equation, in plain text. */
  public String equation() {
    return check.equation();
  }

  /** What was compared, such as {@code X_A}. */
  public String measure() {
    return check.measure();
  }

  public double expected() {
    return check.expected();
  }

  public double simulated() {
    return check.simulated();
  }

  /** The difference, measured as the scenario's tolerance is. */
  public double error() {
    return check.error();
  }

  public boolean passed() {
    return check.passed();
  }

  /** What to try after a failure; otherwise empty. */
  public String advice() {
    return check.advice();
  }

  @Override
  public String toString() {
    String verdict = passed() ? "passed" : "failed";
    return name() + ": " + verdict + ", expected " + expected() + ", simulated " + simulated();
  }
}
