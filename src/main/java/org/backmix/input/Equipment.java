package org.backmix.input;

import java.util.List;
import org.backmix.input.yaml.Node;
import org.backmix.model.Contents;
import org.backmix.model.Unit;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** One of the {@code units}, read and checked. */
interface Equipment {
  /** The full names of its outlets; null if a fault hides them. */
  @Nullable List<String> outlets();

  /** The unit; {@code fed} is the mixture of all feeds. Null if a fault was reported. */
  @Nullable Unit make(Values values, Contents fed);

  /** Stands for a unit that could not be read. */
  record Faulty() implements Equipment {
    @Override
    public @Nullable List<String> outlets() {
      return null;
    }

    @Override
    public @Nullable Unit make(Values values, Contents fed) {
      return null;
    }
  }

  static Equipment read(Reading reading, FluidReader fluid, Node.Entry entry, boolean anyFeed) {
    Node typeNode = Fields.peek(entry.value(), "type");
    if (typeNode == null && Keys.ofUnit("pfr").contains(entry.name())) {
      reading.problems.error(
          entry.key(),
          Spelling.quote(entry.name()) + " is a key of a unit; indent it under the unit's name");
      return new Faulty();
    }
    if (typeNode == null) {
      reading.problems.error(
          entry.key(),
          "unit "
              + Spelling.quote(entry.name())
              + " needs a 'type', as in {type: cstr, volume: 1 L}; the types are "
              + Spelling.list(Keys.UNIT_TYPES));
      return new Faulty();
    }
    String type = Fields.choice(reading.problems, typeNode, "type of unit", Keys.UNIT_TYPES);
    if (type == null) {
      return new Faulty();
    }
    List<String> keys = Keys.ofUnit(type);
    Fields fields = reading.fields(entry.value(), type + " " + Spelling.quote(entry.name()), keys);
    return keys.contains("volume")
        ? new ReactorReader(reading, fluid, entry.name(), type, fields, anyFeed)
        : new JunctionReader(reading, entry.name(), type, fields);
  }
}
