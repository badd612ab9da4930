package org.backmix.input.flowsheet;

import java.util.List;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.model.UnitType;
import org.backmix.quantity.Spelling;

/** An {@code exchanger} between two streams. */
final class ExchangerReader implements EquipmentReader {
  private final String name;
  private final YamlNode at;
  private final Value ua;
  private final boolean countercurrent;

  ExchangerReader(ParseContext context, String name, KeyedBlock fields) {
    this.name = name;
    at = fields.key("type");
    ua =
        context.value(
            fields.require("UA", "50 W/K"),
            "the UA of " + Spelling.quote(name),
            HeatReader.CONDUCTANCE,
            Value.Range.NOT_NEGATIVE);
    countercurrent = HeatReader.isCountercurrent(context, fields.get("direction"), true);
  }

  @Override
  public List<String> outlets() {
    return UnitType.EXCHANGER.outletsOf(name);
  }

  @Override
  public List<Measure.Kind> measures() {
    return UnitType.EXCHANGER.measures();
  }

  @Override
  public YamlNode energyBalance() {
    return at;
  }

  @Override
  public Unit make(ParameterValues values, Setting setting) {
    return new Unit.Exchanger(name, values.keep("ua", ua), countercurrent);
  }
}
