package org.backmix.input;

import java.util.List;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.quantity.Spelling;

/** A {@code heater} or {@code cooler}. */
final class HeaterReader implements Equipment {
  final Value temperature;
  private final String name;
  private final boolean cooler;

  HeaterReader(Reading reading, String name, String type, Fields fields) {
    this.name = name;
    cooler = type.equals("cooler");
    temperature =
        reading.temperature(
            fields.require("temperature", "350 K"),
            "the temperature of " + Spelling.quote(name),
            Value.of(Double.NaN));
  }

  @Override
  public List<String> outlets() {
    return List.of(name);
  }

  @Override
  public List<Measure.Kind> measures() {
    return List.of(Measure.Kind.DUTY);
  }

  @Override
  public Unit make(Values values, Setting setting) {
    return new Unit.Heater(name, temperature.in(values), cooler);
  }
}
