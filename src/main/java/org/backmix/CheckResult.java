package org.backmix;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  /** The reactor that was checked; empty for the whole layout or a line of {@code expect}. */
  public String unit() {
    return check.unit();
  }

  /** The value of each symbol in the equation, by its name there. */
  public Map<String, Double> symbols() {
    Map<String, Double> values = new LinkedHashMap<>();
    check.symbols().forEach(symbol -> values.put(symbol.name(), symbol.value()));
    return Collections.unmodifiableMap(values);
  }

  /** What was granted beyond the tolerance, such as a "shift in time"; usually empty. */
  public Map<String, Double> allowance() {
    Check.Symbol allowance = check.allowance();
    return allowance == null ? Map.of() : Map.of(allowance.name(), allowance.value());
  }

  /** The textbook's relations that this check covers, such as those between a loop's flows. */
  public List<CheckResult> relations() {
    return check.relations().stream().map(CheckResult::new).toList();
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
