package org.backmix.input;

import java.util.List;
import org.backmix.expression.ValueParser;
import org.backmix.input.yaml.Node;
import org.backmix.model.Species;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.NotationException;
import org.jspecify.annotations.Nullable;

/**
 * A first look at the feeds and initial contents, for what must be known before any value is
 * checked: which species there are, and whether they are counted by mass.
 */
final class Survey {
  private final Reading reading;
  private boolean amountKnown;

  private Survey(Reading reading) {
    this.reading = reading;
  }

  static void take(Reading reading, @Nullable Node feeds, @Nullable Node units, boolean mechanism) {
    Survey survey = new Survey(reading);
    for (Node.Entry feed : entries(feeds)) {
      survey.composition(feed.value());
    }
    Node needsInert = null;
    for (Node.Entry unit : entries(units)) {
      Node initial = Fields.peek(unit.value(), "initial");
      boolean filled = survey.composition(initial) || Fields.is(initial, "feed");
      if (!filled && isReactor(unit.value())) {
        needsInert = unit.key();
      }
    }
    if (reading.gas && !mechanism && needsInert != null) {
      reading.species.add(Species.INERT.name(), needsInert);
    }
  }

  private boolean composition(@Nullable Node block) {
    boolean any = false;
    for (String key : Composition.KEYS) {
      for (Node.Entry entry : entries(Fields.peek(block, key))) {
        any = true;
        reading.species.add(entry.name(), entry.key());
        if (!amountKnown && !reading.gas && entry.value() instanceof Node.Scalar text) {
          noteAmount(text.plain(), key.equals("molar_flows") ? Dimension.TIME : Dimension.VOLUME);
        }
      }
    }
    return any;
  }

  private static boolean isReactor(Node unit) {
    String word = Snippet.text(Fields.peek(unit, "type"));
    String type = Fields.match(word, Keys.UNIT_TYPES);
    type = type != null ? type : StrayKeys.meant(word, Keys.UNIT_TYPES);
    return type != null && Keys.ofUnit(type).contains("initial");
  }

  private void noteAmount(String text, Dimension per) {
    Dimension dimension = reading.parameters.peek(text);
    try {
      dimension =
          dimension != null
              ? dimension
              : ValueParser.parse(text, reading.parameters.withClock).dimension();
    } catch (NotationException reportedWhenRead) {
      return;
    }
    if (dimension != null) {
      reading.byMass = dimension.matches(Dimension.MASS.over(per));
      amountKnown = dimension.matches(reading.amount().over(per));
    }
  }

  private static List<Node.Entry> entries(@Nullable Node node) {
    return node instanceof Node.Mapping map ? map.entries() : List.of();
  }
}
