package org.backmix.input.values;

import java.util.ArrayList;
import java.util.List;
import org.backmix.expression.Temperatures;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Display;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.NotationException;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.quantity.UnitSystem;
import org.backmix.quantity.Units;
import org.backmix.quantity.WrittenUnit;
import org.jspecify.annotations.Nullable;

/**
 * The units in which results are shown: those under {@code display}, then those that the file uses.
 *
 * @param named units for whole dimensions; any other is composed from {@code system}
 */
public record DisplayUnits(List<UnitOfMeasure> named, UnitSystem system) implements Display {
  @Override
  public UnitOfMeasure unit(Dimension dimension) {
    if (dimension.matches(Dimension.TEMPERATURE) && !dimension.isTemperature()) {
      boolean rankine =
          dimension.isTemperatureDifference() && unit(Dimension.TEMPERATURE).factor() != 1;
      return Temperatures.unitFor(Units.parse(rankine ? "degR" : "K"), dimension);
    }
    UnitOfMeasure unit = dimension.matches(Dimension.NONE) ? Units.NONE : find(named, dimension);
    return unit != null ? unit : system.compose(dimension);
  }

  public static DisplayUnits read(ParseContext context, @Nullable YamlNode block) {
    KeyedBlock fields = context.fields(block, "'display'", Keys.DISPLAY);
    List<UnitOfMeasure> named = new ArrayList<>();
    for (String key : Keys.DISPLAY) {
      YamlNode.Scalar text = context.text(fields.get(key), "the unit of " + key);
      if (text != null) {
        add(named, context, text, key);
      }
    }
    UnitSystem file = context.units.system();
    UnitSystem system =
        new UnitSystem(
            base(named, file.time()),
            base(named, file.volume()),
            base(named, file.amount()),
            base(named, file.mass()),
            file.temperature(),
            base(named, file.energy()),
            base(named, file.pressure()));
    List<String> kept = new ArrayList<>(List.of("temperature"));
    if (!fields.has("volume") && !fields.has("amount")) {
      kept.add("concentration");
    }
    if (!fields.has("time") && !fields.has("volume") && !fields.has("amount")) {
      kept.addAll(List.of("flow", "molar_flow"));
    }
    for (String key : kept) {
      UnitOfMeasure unit = context.units.whole(dimension(context, key));
      if (unit != null) {
        named.add(unit);
      }
    }
    if (system.energy().factor() == system.time().factor()) {
      named.add(Units.si(Dimension.POWER));
    }
    return new DisplayUnits(List.copyOf(named), system);
  }

  private static void add(
      List<UnitOfMeasure> named, ParseContext context, YamlNode.Scalar text, String key) {
    Dimension wanted = dimension(context, key);
    try {
      UnitOfMeasure unit = UnitTally.tidy(WrittenUnit.parse(text.plain()));
      if (unit.dimension().matches(wanted)) {
        named.add(unit);
      } else {
        context.problems.error(
            text,
            Spelling.quote(text.plain())
                + " is not a unit of "
                + key
                + " here; write one such as "
                + context.units.suggest(wanted).symbol()
                + (context.masses.isByMass(unit.dimension(), wanted, wanted.amount())
                    ? ". With molar masses, results are counted in moles; to show one by mass, multiply it by its molar mass under 'measures'"
                    : ""));
      }
    } catch (NotationException fault) {
      context.problems.error(text, fault.offset(), fault.reason());
    }
  }

  private static Dimension dimension(ParseContext context, String key) {
    return switch (key) {
      case "time" -> Dimension.TIME;
      case "concentration" -> context.concentration();
      case "volume" -> Dimension.VOLUME;
      case "flow" -> Dimension.FLOW;
      case "amount" -> context.amount();
      case "molar_flow" -> context.amount().over(Dimension.TIME);
      case "temperature" -> Dimension.TEMPERATURE;
      case "pressure" -> Dimension.PRESSURE;
      case "energy" -> Dimension.ENERGY;
      default -> Dimension.POWER;
    };
  }

  private static UnitOfMeasure base(List<UnitOfMeasure> named, UnitOfMeasure otherwise) {
    return UnitTally.or(find(named, otherwise.dimension()), otherwise);
  }

  private static @Nullable UnitOfMeasure find(List<UnitOfMeasure> units, Dimension dimension) {
    for (UnitOfMeasure unit : units) {
      if (unit.dimension().matches(dimension)) {
        return unit;
      }
    }
    return null;
  }
}
