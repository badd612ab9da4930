package org.backmix.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.result.Check;
import org.backmix.result.Outcome;
import org.backmix.result.Status;
import org.backmix.result.Unchecked;

/** The words for the checks and their verdict, which the terminal and the page share. */
public final class CheckWording {
  /** Of the units that went unchecked for one reason, this many are named. */
  private static final int MOST_NAMED = 6;

  private CheckWording() {}

  /** Such as {@code tau = 10 min}. A temperature is in kelvin, as the equations need it. */
  public static String symbol(Check.Symbol symbol, Shown shown) {
    return symbol.name() + " = " + value(symbol, shown);
  }

  /** The number and unit of {@link #symbol}. */
  public static String value(Check.Symbol symbol, Shown shown) {
    int digits = Shown.DIGITS + 1;
    return symbol.dimension().matches(Dimension.TEMPERATURE)
        ? Numbers.format(symbol.value(), digits) + " K"
        : shown.quantity(symbol.value(), symbol.dimension(), digits);
  }

  /** Such as "allowing a shift in time of 0.002 s"; empty if the check needed no allowance. */
  public static String allowance(Check check, Shown shown) {
    Check.Symbol allowance = check.allowance();
    return allowance == null
        ? ""
        : "allowing a "
            + allowance.name()
            + " of "
            + shown.quantity(allowance.value(), allowance.dimension(), 2);
  }

  /** One sentence for each reason why something went unchecked. */
  public static List<String> unchecked(Outcome outcome) {
    Map<String, Set<String>> byReason = new LinkedHashMap<>();
    for (Unchecked entry : outcome.unchecked()) {
      byReason
          .computeIfAbsent(entry.reason(), reason -> new LinkedHashSet<>())
          .add(entry.unit().isEmpty() ? "the plant as a whole" : entry.unit());
    }
    List<String> sentences = new ArrayList<>();
    for (Map.Entry<String, Set<String>> entry : byReason.entrySet()) {
      List<String> units = new ArrayList<>(entry.getValue());
      int named = Math.min(MOST_NAMED, units.size());
      String more = named < units.size() ? " and " + (units.size() - named) + " more" : "";
      sentences.add(
          String.join("; ", units.subList(0, named))
              + more
              + ": not checked, because "
              + entry.getKey()
              + ".");
    }
    return sentences;
  }

  public static int failures(Outcome outcome) {
    int failed = 0;
    for (Check check : outcome.checks()) {
      failed += check.passed() ? 0 : 1;
    }
    return failed;
  }

  /** Why the verdict is what it is, as a sentence. */
  public static String reason(Outcome outcome) {
    int made = outcome.checks().size();
    int failed = failures(outcome);
    if (failed > 0) {
      return failed + " of " + made + (made == 1 ? " check" : " checks") + " FAILED.";
    }
    String all = made == 1 ? "The check" : made == 2 ? "Both checks" : "All " + made + " checks";
    int missed = outcome.unchecked().size();
    return switch (outcome.verdict()) {
      case PASSED -> all + " passed.";
      case INCOMPLETE ->
          made == 0
              ? "Nothing was checked."
              : missed
                  + (missed == 1 ? " part" : " parts")
                  + " went unchecked; "
                  + (made == 1
                      ? "the one check made agrees."
                      : "the " + made + " checks made agree.");
      case FAILED ->
          (SummaryJson.status(outcome) == Status.FAILED
                  ? "The computation failed"
                  : "What was asked for was not reached")
              + "; the reason is at the top.";
    };
  }
}
