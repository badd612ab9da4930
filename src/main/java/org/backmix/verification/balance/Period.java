package org.backmix.verification.balance;

import java.util.ArrayList;
import java.util.List;
import org.backmix.model.Change;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;

/** A stretch of the run between scheduled changes, with the plant that was then in force. */
public record Period(CheckContext context, double duration) {
  /** From time zero until {@code delay} after the end of the run; a period may have no length. */
  public static List<Period> of(CheckContext context, double delay) {
    Scenario scenario = context.run().scenario();
    List<Period> periods = new ArrayList<>();
    Plant plant = scenario.plant();
    double from = 0;
    for (Change change : scenario.schedule()) {
      boolean made =
          change.at() < context.end().time()
              || (change.at() == context.end().time()
                  && !plant.parameters().equals(context.plant().parameters()));
      if (made) {
        periods.add(new Period(context.during(plant), change.at() - from));
        plant = change.plant();
        from = change.at();
      }
    }
    periods.add(new Period(context, Math.max(0, context.end().time() + delay - from)));
    return periods;
  }
}
