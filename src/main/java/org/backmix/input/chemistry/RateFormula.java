package org.backmix.input.chemistry;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.backmix.expression.Expr;
import org.backmix.expression.Names;
import org.backmix.expression.Scope;
import org.backmix.expression.Typed;
import org.backmix.expression.ValueParser;
import org.backmix.input.keys.Snippet;
import org.backmix.input.values.Deferred;
import org.backmix.input.values.MolarMasses;
import org.backmix.input.values.ParseContext;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Formulas;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.WrittenReaction;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.NotationException;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.WrittenUnit;
import org.jspecify.annotations.Nullable;

/** A rate law that the user writes out, of parameters, {@code C_A}, {@code p_A} and {@code T}. */
final class RateFormula implements Scope {
  private final ParseContext context;
  private final YamlNode at;

  /** The dimension that C_A is taken to have. */
  private final Dimension concentration;

  private RateFormula(ParseContext context, YamlNode at, Dimension concentration) {
    this.concentration = concentration;
    this.context = context;
    this.at = at;
  }

  static @Nullable Deferred<RateLawForms> read(
      ParseContext context,
      @Nullable YamlNode node,
      boolean perCatalyst,
      Map<String, Double> net,
      MassBasis byMass) {
    Dimension wanted = context.rate(perCatalyst);
    YamlNode.Scalar text = context.text(node, "the rate");
    if (text == null) {
      return null;
    }
    if (text.plain().replace("<=", "").replace(">=", "").split("\\bif *\\(", 2)[0].contains("=")) {
      context.problems.error(
          text,
          "the rate is only the right side of the law; remove the '=' and what is before it"
              + withoutLeftSide(context, text.plain(), net));
      return null;
    }
    RateFormula scope = new RateFormula(context, text, context.concentration());
    Typed converted = context.masses.areUsed() ? scope.inMoles(text.plain(), wanted, byMass) : null;
    Typed typed =
        converted != null
            ? converted
            : context.orderChange.adapt(
                context, text, context.typed(text, "the rate", scope), wanted, null);
    if (!typed.fits(wanted)) {
      Dimension gap = wanted.over(Objects.requireNonNull(typed.dimension()));
      context.problems.error(
          text,
          "the rate"
              + context.mismatch(text, typed, wanted)
              + (typed.has(context.rate(!perCatalyst))
                  ? (perCatalyst
                      ? "; that is a rate per volume, so remove 'per'"
                      : "; that is a rate per mass of catalyst, so add 'per: catalyst'")
                  : typed.expr() instanceof Expr.Constant
                      ? ""
                      : "; a factor "
                          + context.units.describe(gap)
                          + " is missing from its dimension"));
      return null;
    }
    if (typed.dimension() == null) {
      return null;
    }
    String written = text.plain() + (converted != null ? " (converted from mass to moles)" : "");
    context.noteUse(typed.expr(), text, "the rate");
    Map<String, Dimension> named = new LinkedHashMap<>();
    for (String name : typed.expr().variables()) {
      if (!scope.isState(name)) {
        named.put(name, Objects.requireNonNullElse(context.parameters.peek(name), Dimension.TIME));
      }
    }
    Expr law = typed.expr().substitute(v -> scope.isState(v.name()) ? inConcentrations(v) : v);
    return values -> {
      Expr rate = law.substitute(v -> scope.isState(v.name()) ? v : values.formula(v));
      if (values.isTracing()) {
        values.keepLaw("rate", law.substitute(scope::local));
      }
      if (values.isChecked() && !isFinite(rate) && values.problems().errors().isEmpty()) {
        values.problems().error(text, "a part of the rate" + ParseContext.NOT_FINITE);
      }
      if (values.isChecked() && sign(rate) < 0) {
        values
            .problems()
            .warn(
                text,
                "this rate is never positive, so the reaction can only run backwards; the equation already says what is used up, so drop the minus sign, and if this is the rate of one species, name that as the 'basis'");
      }
      Map<String, WrittenReaction.Symbol> symbols = new LinkedHashMap<>();
      for (Map.Entry<String, Dimension> name : named.entrySet()) {
        symbols.put(
            name.getKey(),
            new WrittenReaction.Symbol(values.applyAsDouble(name.getKey()), name.getValue()));
      }
      return new RateLawForms(
          new RateLaw.Formula(rate, written),
          new WrittenReaction.Expression(typed.expr(), written, symbols));
    };
  }

  /** The law in moles, if its units fit only with its rate or its concentrations by mass. */
  private @Nullable Typed inMoles(String law, Dimension wanted, MassBasis byMass) {
    for (int power = 0; power <= 1; power++) {
      Typed typed;
      try {
        typed =
            ValueParser.parse(
                law,
                new RateFormula(
                    context, at, concentration.times(MolarMasses.DIMENSION.pow(power))));
      } catch (NotationException reportedLater) {
        continue;
      }
      boolean massRate = context.masses.isByMass(typed.dimension(), wanted, 1);
      if (power == 0 && typed.fits(wanted)) {
        return null;
      }
      // Per mass of catalyst, a rate by mass is in 1/s, as is a rate constant that lacks its C_A.
      if (typed.has(wanted) || (massRate && (wanted.mass() == 0 || byMass.basis() != null))) {
        int ofConcentrations = power;
        Expr molar =
            typed
                .expr()
                .substitute(
                    v ->
                        v.name().startsWith("C_") && isState(v.name())
                            ? context.masses.times(v, v.name().substring(2), ofConcentrations, at)
                            : v);
        List<String> involved =
            molar.variables().stream()
                .filter(name -> hasPrefix(name) && isState(name))
                .map(name -> name.substring(2))
                .toList();
        return new Typed(massRate ? byMass.times(molar, -1, involved, at) : molar, wanted, null);
      }
    }
    return null;
  }

  /** A law for -r_A is that of one species, which is what {@code basis} says. */
  private static String withoutLeftSide(ParseContext context, String law, Map<String, Double> net) {
    int equals = law.indexOf('=');
    String species =
        law.substring(0, equals)
            .replaceAll("[-() ']", "")
            .replaceFirst("^(r_?|dC_?)", "")
            .replaceFirst("/dt$", "");
    String rate = law.substring(equals + 1).strip();
    if (context.species.indexOf(species) < 0 || rate.length() > Names.LONGEST) {
      return "";
    }
    // A rate is positive forwards, so that at which a reactant forms changes its sign, as a whole.
    boolean formed = !law.startsWith("-");
    boolean plain =
        !rate.substring(Math.min(1, rate.length())).contains("-") && !rate.matches("-.*\\+.*");
    if (formed != net.getOrDefault(species, 0.0) > 0 && (rate.startsWith("-") || !plain)) {
      rate = plain ? rate.substring(1).strip() : "-(" + rate + ")";
    }
    return Snippet.lines("rate: " + rate, "basis: " + species);
  }

  /** p_A is C_A R T. */
  private static Expr inConcentrations(Expr.Variable state) {
    if (!state.name().startsWith("p_")) {
      return state;
    }
    Expr thermal =
        new Expr.Binary(
            Expr.Operator.MULTIPLY, new Expr.Constant(Fluid.GAS_CONSTANT), new Expr.Variable("T"));
    return new Expr.Binary(
        Expr.Operator.MULTIPLY, new Expr.Variable("C_" + state.name().substring(2)), thermal);
  }

  /** T and C_A under the names that no parameter can have. */
  private Expr local(Expr.Variable variable) {
    String name = variable.name();
    return !isState(name)
        ? variable
        : new Expr.Variable(
            name.equals("T")
                ? Formulas.TEMPERATURE
                : Formulas.CONCENTRATION + context.species.indexOf(name.substring(2)));
  }

  /** The sign that a rate has at every state, or 0 if its form does not show one. */
  private static double sign(Expr expr) {
    if (expr instanceof Expr.Binary b) {
      double left = sign(b.left());
      double right = sign(b.right());
      return switch (b.operator()) {
        case MULTIPLY, DIVIDE -> left * right;
        case ADD, MIN, MAX -> left == right ? left : 0;
        case SUBTRACT -> left == -right ? left : 0;
        case POWER -> Math.max(left, 0);
        case IF_POSITIVE, UNLESS_POSITIVE -> right;
      };
    }
    if (expr instanceof Expr.Unary u) {
      return switch (u.operation()) {
        case NEGATE -> -sign(u.argument());
        case EXP, SQRT, ABS -> 1;
        default -> 0;
      };
    }
    return expr instanceof Expr.Constant c ? Math.signum(c.value()) : 1;
  }

  private static boolean isFinite(Expr expr) {
    if (expr instanceof Expr.Binary b) {
      boolean byZero =
          b.operator() == Expr.Operator.DIVIDE
              && b.right() instanceof Expr.Constant c
              && c.value() == 0;
      return !byZero && isFinite(b.left()) && isFinite(b.right());
    }
    if (expr instanceof Expr.Unary u) {
      return isFinite(u.argument());
    }
    return !(expr instanceof Expr.Constant c) || Double.isFinite(c.value());
  }

  private boolean isState(String name) {
    return name.equals("T") || (hasPrefix(name) && context.species.indexOf(name.substring(2)) >= 0);
  }

  private boolean hasPrefix(String name) {
    return name.startsWith("C_") || (context.gas && name.startsWith("p_"));
  }

  @Override
  public boolean has(String name) {
    return isState(name)
        || context.parameters.withClock.has(name)
        || (context.species.isIncomplete() && hasPrefix(name) && Names.isPlain(name));
  }

  @Override
  public boolean hasOddNames() {
    return context.species.hasOddNames();
  }

  @Override
  public Typed use(String name) {
    if (!isState(name)) {
      return context.parameters.withClock.has(name)
          ? context.parameters.withClock.use(name)
          : Typed.variable(name, null);
    }
    if (name.equals("T")) {
      if (context.parameters.has(name)) {
        context.problems.warn(
            at,
            "T in a rate is the temperature in the reactor, not the parameter T; rename the parameter if you mean it");
      }
      return Typed.variable(name, Dimension.TEMPERATURE);
    }
    if (context.parameters.has(name)) {
      throw new NotationException(
          0,
          Spelling.quote(name)
              + " is both a parameter and the state of a species; rename the parameter, as in "
              + name
              + "0");
    }
    String usual =
        name.substring(0, 2)
            + context.species.names().get(context.species.indexOf(name.substring(2)));
    return Typed.variable(usual, name.startsWith("C_") ? concentration : Dimension.PRESSURE);
  }

  @Override
  public void note(WrittenUnit unit) {
    context.parameters.note(unit);
  }

  @Override
  public double exponent(String name) {
    return isState(name) ? Double.NaN : context.parameters.exponent(name);
  }

  @Override
  public String hint(String name) {
    if (context.species.indexOf(name) >= 0) {
      return "; write C_" + name + " for its concentration";
    }
    if (name.startsWith("p_") && !context.gas) {
      return "; partial pressures need 'fluid: {phase: gas}'";
    }
    if (name.equals("X") || name.startsWith("X_")) {
      return "; a rate cannot use a conversion, so write it in concentrations";
    }
    if (name.endsWith("0") && isState(name.substring(0, name.length() - 1))) {
      return "; define it under parameters";
    }
    int state = name.indexOf("C_");
    if (state > 0 && has(name.substring(0, state)) && isState(name.substring(state))) {
      return "; write " + name.substring(0, state) + "*" + name.substring(state) + " to multiply";
    }
    List<String> known = new ArrayList<>(context.parameters.names());
    for (String species : context.species.names()) {
      known.add("C_" + species);
      known.addAll(context.gas ? List.of("p_" + species) : List.of());
      if (name.equalsIgnoreCase("C" + species)) {
        return "; did you mean 'C_" + species + "'?";
      }
    }
    if (hasPrefix(name) && Spelling.closest(name.substring(2), context.species.names()) == null) {
      return "; the species are " + Spelling.list(context.species.names());
    }
    return Spelling.hint(name, known, "; a rate may use parameters, T, and C_ before a species");
  }
}
