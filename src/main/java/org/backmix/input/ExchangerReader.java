package org.backmix.input;

import java.util.List;
import org.backmix.input.yaml.Node;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.quantity.Spelling;

/** An {@code exchanger} between two streams. */
final class ExchangerReader implements Equipment {
  private final String name;
  private final Node at;
  private final Value ua;
  private final boolean countercurrent;

  ExchangerReader(Reading reading, String name, Fields fields) {
    this.name = name;
    at = fields.key("type");
    ua =
        reading.value(
            fields.require("UA", "50 W/K"),
            "the UA of " + Spelling.quote(name),
            HeatReader.CONDUCTANCE,
            Value.Range.NOT_NEGATIVE);
    countercurrent = HeatReader.isCountercurrent(reading, fields.get("direction"), true);
  }

  @Override
  public List<String> outlets() {
    return List.of(name + ".hot", name + ".cold");
  }

  @Override
  public List<Measure.Kind> measures() {
    return List.of(Measure.Kind.DUTY);
  }

  @Override
  public Node energyBalance() {
    return at;
  }

  @Override
  public Unit make(Values values, Setting setting) {
    return new Unit.Exchanger(name, ua.in(values), countercurrent);
  }
}
