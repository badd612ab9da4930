package org.backmix.input.flowsheet;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.model.UnitKey;
import org.backmix.model.UnitType;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** A unit whose keys are all quantities, read as its {@link UnitType} declares them. */
final class ConditionerReader implements EquipmentReader {
  private final String name;
  private final String type;
  private final Map<String, Value> settings = new LinkedHashMap<>();

  ConditionerReader(ParseContext context, String name, String type, KeyedBlock fields) {
    this.name = name;
    this.type = type;
    for (UnitKey key : UnitType.named(type).keys()) {
      Dimension dimension = key.dimension();
      if (dimension == null) {
        continue;
      }
      YamlNode node = fields.require(key.name(), key.example());
      String what = "the " + key.name().replace('_', ' ') + " of " + Spelling.quote(name);
      Value value =
          dimension.equals(Dimension.TEMPERATURE)
              ? context.temperature(node, what, Value.of(Double.NaN))
              : context.value(node, what, dimension, Value.Range.POSITIVE);
      if (context.gas && dimension.equals(Dimension.PRESSURE)) {
        context.fix(value, "the pressure of a gas", Spelling.quote(name));
      }
      settings.put(key.name(), value);
    }
  }

  /** That of its outlet; null if it keeps its inlet's. */
  @Nullable Value temperature() {
    return settings.get("temperature");
  }

  /** Whether this is the reader of a unit that sets its outlet's temperature. */
  static boolean heats(@Nullable EquipmentReader unit) {
    return unit instanceof ConditionerReader reader && reader.temperature() != null;
  }

  @Override
  public List<String> outlets() {
    return List.of(name);
  }

  @Override
  public List<Measure.Kind> measures() {
    return UnitType.named(type).measures();
  }

  @Override
  public Unit make(ParameterValues values, Setting setting) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    settings.forEach((key, value) -> numbers.put(key, values.keep(key, value)));
    return new Unit.Conditioner(name, type, numbers);
  }
}
