package org.backmix.input.flowsheet;

import java.util.List;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.quantity.Spelling;

/** A {@code heater} or {@code cooler}. */
final class HeaterReader implements EquipmentReader {
  final Value temperature;
  private final String name;
  private final boolean cooler;

  HeaterReader(ParseContext context, String name, String type, KeyedBlock fields) {
    this.name = name;
    cooler = type.equals("cooler");
    temperature =
        context.temperature(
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
  public Unit make(ParameterValues values, Setting setting) {
    return new Unit.Heater(name, values.keep("temperature", temperature), cooler);
  }
}
