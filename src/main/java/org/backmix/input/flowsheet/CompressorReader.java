package org.backmix.input.flowsheet;

import java.util.List;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Spelling;

/** A {@code compressor}, {@code pump} or {@code valve}. */
final class CompressorReader implements EquipmentReader {
  private final String name;
  private final String type;
  private final Value pressure;

  CompressorReader(ParseContext context, String name, String type, KeyedBlock fields) {
    this.name = name;
    this.type = type;
    pressure =
        context.value(
            fields.require("pressure", "5 bar"),
            "the pressure of " + Spelling.quote(name),
            Dimension.PRESSURE,
            Value.Range.POSITIVE);
    if (context.gas) {
      context.fix(pressure, "the pressure of a gas", Spelling.quote(name));
    }
  }

  @Override
  public List<String> outlets() {
    return List.of(name);
  }

  @Override
  public Unit make(ParameterValues values, Setting setting) {
    return new Unit.Compressor(name, values.keep("pressure", pressure), type);
  }
}
