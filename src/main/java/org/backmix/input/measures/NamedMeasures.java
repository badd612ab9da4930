package org.backmix.input.measures;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.backmix.expression.Names;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.values.ParseContext;
import org.backmix.input.yaml.InputLimits;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.Units;
import org.jspecify.annotations.Nullable;

/** The {@code measures} block. One may use others, in any order. */
public final class NamedMeasures {
  /**
   * Terms in one measure, with those that it uses written out, since each use is worked out anew.
   */
  private static final int MOST_TERMS = 10_000;

  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_.']*");

  private final ParseContext context;
  private final MeasureScope measures;
  private final ConditionReader conditions;
  private final Map<String, YamlNode.Entry> waiting = new LinkedHashMap<>();

  private final Map<String, Integer> sizes = new HashMap<>();

  private NamedMeasures(ParseContext context, MeasureScope measures, ConditionReader conditions) {
    this.context = context;
    this.measures = measures;
    this.conditions = conditions;
  }

  /** Adds them to the known measures, and returns their formulas in the file's order. */
  public static Map<String, Formula> read(
      ParseContext context,
      MeasureScope measures,
      ConditionReader conditions,
      @Nullable YamlNode block) {
    NamedMeasures reader = new NamedMeasures(context, measures, conditions);
    List<YamlNode.Entry> entries =
        KeyedBlock.entries(context.problems, block, "'measures'", "{yield: product.F_R/fresh.F_A}");
    Map<String, Formula> inOrder = new LinkedHashMap<>();
    for (YamlNode.Entry entry : entries) {
      reader.declare(entry);
    }
    for (YamlNode.Entry entry : entries) {
      reader.define(entry.name(), new LinkedHashSet<>());
      Formula formula = measures.named.get(entry.name());
      if (formula != null) {
        inOrder.put(entry.name(), formula);
      }
    }
    return Collections.unmodifiableMap(inOrder);
  }

  private void declare(YamlNode.Entry entry) {
    String name = entry.name();
    Measure found = measures.find(name);
    // The file's own r_A or n_A hides the short name for that of the only vessel.
    Measure taken = found != null && Measure.Kind.OF_STIRRED.contains(found.kind()) ? null : found;
    if (!Names.isPlain(name) || name.length() > Names.LONGEST) {
      context.problems.error(
          entry.key(),
          Spelling.quote(name)
              + " cannot name a measure; start with a letter, and use letters, digits and _");
    } else if (context.parameters.has(name) || taken != null) {
      context.problems.error(
          entry.key(),
          Spelling.quote(name)
              + " already names a "
              + (taken == null ? "parameter" : "measure")
              + "; rename it");
    } else {
      waiting.put(name, entry);
      measures.addFaulty(name);
    }
  }

  private void define(String name, Set<String> path) {
    YamlNode.Entry entry = waiting.get(name);
    if (entry == null) {
      return;
    }
    if (!path.add(name) || path.size() > InputLimits.NESTING) {
      context.problems.error(
          entry.key(),
          Spelling.quote(name)
              + (path.size() > InputLimits.NESTING
                  ? " rests on too long a chain of measures; the limit is " + InputLimits.NESTING
                  : " is defined in terms of itself"));
      waiting.remove(name);
      return;
    }
    String text = entry.value() instanceof YamlNode.Scalar scalar ? scalar.plain() : "";
    Matcher words = WORD.matcher(text);
    while (words.find()) {
      // A measure named after a unit, such as L, does not use itself by having that unit.
      boolean call = text.substring(words.end()).stripLeading().startsWith("(");
      if (!call && (!words.group().equals(name) || !Units.isUnit(name))) {
        define(words.group(), path);
      }
    }
    path.remove(name);
    Formula formula =
        waiting.remove(name) == null
            ? null
            : conditions.formula(entry.value(), "measure " + Spelling.quote(name));
    if (formula == null) {
      return;
    }
    long size = expandedSize(formula);
    if (size > MOST_TERMS) {
      context.problems.error(
          entry.key(),
          Spelling.quote(name)
              + " is too long, with the measures that it uses written out; the limit is "
              + MOST_TERMS
              + " terms");
      return;
    }
    sizes.put(name, (int) size);
    measures.named.put(name, formula);
    measures.add(new Measure(name, Measure.Kind.NAMED, "", -1, formula.dimension()));
  }

  private long expandedSize(Formula formula) {
    long[] size = {formula.expr().size()};
    formula
        .expr()
        .evaluate(
            used -> {
              Measure measure = formula.measures().get(used);
              Formula argument = measure == null ? null : measure.argument();
              return size[0] +=
                  argument == null ? sizes.getOrDefault(used, 0) : expandedSize(argument);
            });
    return size[0];
  }
}
