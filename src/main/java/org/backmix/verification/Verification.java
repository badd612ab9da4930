package org.backmix.verification;

import java.util.List;
import org.backmix.result.Check;
import org.backmix.result.Unchecked;

/** What the equations say of a result, and what they could not be held against. */
public record Verification(List<Check> checks, List<Unchecked> unchecked) {
  /** The same at one point of a study, such as "state 2". */
  public Verification at(String point) {
    return new Verification(
        checks.stream().map(check -> check.at(point)).toList(),
        unchecked.stream().map(entry -> entry.at(point)).toList());
  }
}
