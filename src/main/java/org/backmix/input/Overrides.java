package org.backmix.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backmix.expression.Expr;
import org.backmix.expression.Scope;
import org.backmix.expression.Temperatures;
import org.backmix.expression.Typed;
import org.backmix.expression.ValueParser;
import org.backmix.input.values.ParseContext;
import org.backmix.model.Parameter;
import org.backmix.model.Scenario;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Location;
import org.backmix.model.error.Problem;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.NotationException;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.Typography;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.quantity.Units;

/** Settings such as {@code V=2 L}, as {@code --set} and the fields of the live page give them. */
public final class Overrides {
  private record Setting(String text, String name, String value) {}

  /** In a setting's value, parameters stand for what they are before any setting. */
  private record Known(Map<String, Parameter> parameters) implements Scope {
    static Known of(Scenario scenario) {
      Map<String, Parameter> parameters = new LinkedHashMap<>();
      for (Parameter parameter : scenario.parameters()) {
        parameters.put(parameter.name(), parameter);
      }
      return new Known(parameters);
    }

    Parameter get(String name) {
      return Objects.requireNonNull(parameters.get(name));
    }

    @Override
    public boolean has(String name) {
      return parameters.containsKey(name);
    }

    @Override
    public Typed use(String name) {
      return new Typed(new Expr.Constant(get(name).value()), get(name).unit().dimension(), null);
    }

    @Override
    public double exponent(String name) {
      return get(name).value();
    }

    @Override
    public String hint(String name) {
      return Spelling.hintOrList(name, parameters.keySet(), "parameters");
    }
  }

  private final Scenario scenario;
  private final Known known;
  private final Map<String, Double> values = new LinkedHashMap<>();
  private final Map<String, Double> plainNumbers = new HashMap<>();
  private final List<Problem> problems = new ArrayList<>();

  private Overrides(Scenario scenario) {
    this.scenario = scenario;
    this.known = Known.of(scenario);
  }

  /**
   * The SI values, for {@link Scenario#with}. Of two settings of one name, the later holds.
   *
   * @throws InputException with every faulty setting
   */
  public static Map<String, Double> parse(Scenario scenario, List<String> settings) {
    return settings.isEmpty() ? Map.of() : new Overrides(scenario).parse(settings);
  }

  private Map<String, Double> parse(List<String> texts) {
    Map<String, Setting> settings = new LinkedHashMap<>();
    for (String text : texts) {
      String plain = Typography.plain(text);
      int equals = plain.indexOf('=');
      String name = plain.substring(0, Math.max(0, equals)).strip();
      if (name.isEmpty()) {
        refuse(text, "write a setting as NAME=VALUE, as in R=3 or \"V=2 L\"");
      } else if (!known.has(name)) {
        refuse(text, "unknown parameter " + Spelling.quote(name) + known.hint(name));
      } else {
        settings.put(name, new Setting(text, name, plain.substring(equals + 1).strip()));
      }
    }
    // Plain numbers go first: one may be an order, which decides the unit of a rate constant.
    List<Setting> withUnits = new ArrayList<>();
    for (Setting setting : settings.values()) {
      if (known.get(setting.name()).unit().dimension().matches(Dimension.NONE)) {
        set(setting, known.get(setting.name()));
      } else {
        withUnits.add(setting);
      }
    }
    plainNumbers.putAll(values);
    Known reordered = values.isEmpty() || withUnits.isEmpty() ? known : reordered();
    for (Setting setting : withUnits) {
      set(setting, reordered.get(setting.name()));
    }
    if (!problems.isEmpty()) {
      throw new InputException(problems);
    }
    return values;
  }

  private Known reordered() {
    try {
      return Known.of(scenario.with(values));
    } catch (InputException impossibleWithoutTheRest) {
      return known;
    }
  }

  /** {@code target} is the parameter as it is at the new orders. */
  private void set(Setting setting, Parameter target) {
    UnitOfMeasure unit = target.unit();
    try {
      Typed typed =
          Temperatures.beside(ValueParser.parse(setting.value(), known), unit.dimension());
      double value = ((Expr.Constant) typed.expr()).value();
      if (!typed.fits(unit.dimension())) {
        refuse(
            setting.text(),
            unit.dimension().matches(Dimension.NONE)
                ? setting.name() + " is a plain number, with no unit"
                : typed.isBare()
                    ? needsUnit(target)
                    : setting.name() + " needs a unit such as " + unit.symbol());
      } else if (!Double.isFinite(value)) {
        refuse(setting.text(), "this" + ParseContext.NOT_FINITE);
      } else {
        UnitOfMeasure before = known.get(setting.name()).unit();
        boolean shifted = !before.dimension().matches(unit.dimension());
        values.put(
            setting.name(),
            shifted
                ? value / ScenarioTemplate.orderFactor(scenario, plainNumbers, setting.name())
                : value);
      }
    } catch (NotationException fault) {
      refuse(setting.text(), fault.reason());
    }
  }

  /** The examples are its present value, since the unit of the new number cannot be known. */
  private static String needsUnit(Parameter target) {
    UnitOfMeasure own = target.unit();
    return target.name()
        + " needs a unit; add the one that your number is in. Its value now is "
        + Stream.of(own, Units.si(own.dimension()))
            .map(unit -> "\"" + target.name() + "=" + Units.show(target.value(), unit) + "\"")
            .distinct()
            .collect(Collectors.joining(", or "));
  }

  private void refuse(String setting, String reason) {
    problems.add(
        new Problem(
            new Location(scenario.file(), 0, 0, ""),
            "--set " + Spelling.quote(setting) + ": " + reason));
  }
}
