package org.backmix.study.common;

import org.backmix.model.Scenario;
import org.backmix.result.Outcome;

/** Simulates and checks the start-up of one design, whatever study its scenario holds. */
public interface StartUp {
  Outcome of(Scenario scenario);
}
