package org.backmix.input.chemistry;

import java.util.List;
import org.backmix.expression.ValueParser;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.keys.Snippet;
import org.backmix.input.keys.Synonyms;
import org.backmix.input.values.ParseContext;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.UnitType;
import org.backmix.model.chemistry.Species;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.NotationException;
import org.jspecify.annotations.Nullable;

/**
 * A first look at the feeds and initial contents, for what must be known before any value is
 * checked: which species there are, and whether they are counted by mass.
 */
public final class SpeciesSurvey {
  private final ParseContext context;
  private boolean amountKnown;

  private SpeciesSurvey(ParseContext context) {
    this.context = context;
  }

  public static void take(ParseContext context, KeyedBlock top) {
    SpeciesSurvey survey = new SpeciesSurvey(context);
    // One molar mass is enough for everything to be counted in moles.
    survey.amountKnown =
        entries(top.get("species")).stream()
            .anyMatch(species -> KeyedBlock.peek(species.value(), "molar_mass") != null);
    for (YamlNode.Entry feed : entries(top.get("feeds"))) {
      survey.composition(feed.value());
    }
    YamlNode needsInert = null;
    for (YamlNode.Entry unit : entries(top.get("units"))) {
      YamlNode initial = KeyedBlock.peek(unit.value(), "initial");
      boolean filled = survey.composition(initial) || KeyedBlock.is(initial, "feed");
      if (!filled && isReactor(unit.value())) {
        needsInert = unit.key();
      }
    }
    if (context.gas && !top.has("mechanism") && needsInert != null) {
      context.species.add(Species.INERT.name(), needsInert);
    }
  }

  private boolean composition(@Nullable YamlNode block) {
    boolean any = false;
    for (String key : Composition.KEYS) {
      for (YamlNode.Entry entry : entries(KeyedBlock.peek(block, key))) {
        any = true;
        context.species.add(entry.name(), entry.key());
        if (!amountKnown && !context.gas && entry.value() instanceof YamlNode.Scalar text) {
          noteAmount(text.plain(), key.equals("molar_flows") ? Dimension.TIME : Dimension.VOLUME);
        }
      }
    }
    return any;
  }

  private static boolean isReactor(YamlNode unit) {
    String word = Snippet.text(KeyedBlock.peek(unit, "type"));
    String type = KeyedBlock.match(word, Keys.UNIT_TYPES);
    type = type != null ? type : Synonyms.meant(word, Keys.UNIT_TYPES);
    return type != null && UnitType.named(type).isReactor();
  }

  private void noteAmount(String text, Dimension per) {
    Dimension dimension = context.parameters.peek(text);
    try {
      dimension =
          dimension != null
              ? dimension
              : ValueParser.parse(text, context.parameters.withClock).dimension();
    } catch (NotationException reportedWhenRead) {
      return;
    }
    if (dimension != null) {
      context.byMass = dimension.matches(Dimension.MASS.over(per));
      amountKnown = dimension.matches(context.amount().over(per));
    }
  }

  private static List<YamlNode.Entry> entries(@Nullable YamlNode node) {
    return node instanceof YamlNode.Mapping map ? map.entries() : List.of();
  }
}
