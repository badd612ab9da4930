package org.backmix.model;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.backmix.expression.Expr;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of a {@link Plant} as formulas of its parameters and of the time. The plants of one
 * file that differ only in the values of their parameters share one, and so share what is compiled
 * from it.
 *
 * <p>A number is found by its path, such as {@code unit/tank/volume} or {@code
 * feed/fresh/concentration/0}, where species, reactions and outlets go by their indices. A number
 * that has no formula is a constant. Formulas may share their parts, so a walk over them should
 * remember, by identity, what it has seen.
 */
public final class Formulas {
  /** The name of the clock, unless a parameter has it. */
  public static final String CLOCK = "t";

  /** The name of the fluid's temperature, in a rate law or a heat capacity. */
  public static final String TEMPERATURE = "local T";

  /** With a species' index after it, the name of its concentration in a rate law. */
  public static final String CONCENTRATION = "local C";

  /** Before a name in a unit's formula: the plant's value is meant, not the unit's own. */
  public static final String OUTER = "outer ";

  /** Before a name, and before any {@link #OUTER}: its value at time 0 is meant. */
  public static final String START = "start ";

  /**
   * An entry of the schedule.
   *
   * @param at null for an event
   * @param followClock those of the parameters that it sets whose new values go on changing
   */
  public record Step(
      @Nullable Expr at, Expr over, Map<String, Expr> set, Set<String> followClock) {}

  /**
   * What decides the parameters.
   *
   * @param derived the formula of each that follows others or the clock, and has not been set
   * @param own by unit: its own values, of which each may use those before it
   * @param schedule in the file's order
   * @param logged those that follow the log
   */
  public record Parameters(
      Map<String, Expr> derived,
      Map<String, Map<String, Expr>> own,
      List<Step> schedule,
      Set<String> logged) {}

  private final Map<String, Expr> numbers;
  private final Parameters parameters;
  private final Map<Object, Object> compiled = new ConcurrentHashMap<>();
  private final Map<String, Set<String>> names = new ConcurrentHashMap<>();

  public Formulas(Map<String, Expr> numbers, Parameters parameters) {
    this.numbers = numbers;
    this.parameters = parameters;
  }

  /** For a plant whose numbers are all constants. */
  public static Formulas none() {
    return new Formulas(Map.of(), new Parameters(Map.of(), Map.of(), List.of(), Set.of()));
  }

  /** Null if that number is a constant. */
  public @Nullable Expr of(String path) {
    return numbers.get(path);
  }

  public Expr of(String path, double constant) {
    return numbers.getOrDefault(path, new Expr.Constant(constant));
  }

  public Parameters parameters() {
    return parameters;
  }

  /**
   * The names on which the numbers whose paths begin so rest, also through derived parameters. For
   * a whole unit, as {@code unit/tank/}, they include those of its own values.
   */
  public Set<String> namesUnder(String prefix) {
    return names.computeIfAbsent(prefix, this::findNames);
  }

  private Set<String> findNames(String prefix) {
    Deque<Expr> open = new ArrayDeque<>();
    numbers.forEach(
        (path, formula) -> {
          if (path.startsWith(prefix)) {
            open.add(formula);
          }
        });
    parameters
        .own()
        .forEach(
            (unit, own) -> {
              if (("unit/" + unit + "/").startsWith(prefix)) {
                open.addAll(own.values());
              }
            });
    Set<Expr> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<String> found = new HashSet<>();
    while (!open.isEmpty()) {
      Expr part = open.pop();
      if (!seen.add(part)) {
        continue;
      }
      if (part instanceof Expr.Binary binary) {
        open.addAll(List.of(binary.left(), binary.right()));
      } else if (part instanceof Expr.Unary unary) {
        open.add(unary.argument());
      } else if (part instanceof Expr.Variable variable) {
        String name = variable.name().replace(OUTER, "");
        found.add(name);
        open.add(parameters.derived().getOrDefault(name, part));
      }
    }
    return found;
  }

  /** For another plant, in which the numbers whose paths begin so are constants. */
  public Formulas without(List<String> prefixes) {
    Map<String, Expr> kept = new HashMap<>(numbers);
    kept.keySet().removeIf(path -> prefixes.stream().anyMatch(path::startsWith));
    return new Formulas(kept, parameters);
  }

  /** For another plant, in which these numbers have other formulas. */
  public Formulas with(Map<String, Expr> others) {
    Map<String, Expr> all = new HashMap<>(numbers);
    all.putAll(others);
    return new Formulas(all, parameters);
  }

  /** What has been made of these formulas under this key; the first to ask makes it. */
  public <T> T compiled(Object key, Class<T> type, Supplier<T> compiler) {
    Object known = compiled.get(key);
    if (known == null) {
      Object made = compiler.get();
      known = compiled.putIfAbsent(key, made);
      known = known == null ? made : known;
    }
    return type.cast(known);
  }
}
