package org.backmix.input.flowsheet;

import java.util.List;
import org.backmix.expression.Expr;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.model.reactor.LocalKinetics;
import org.jspecify.annotations.Nullable;

/** One of the {@code units}, read and checked. */
public interface EquipmentReader {
  /** The full names of its outlets; null if a fault hides them. */
  @Nullable List<String> outlets();

  /** The unit; null if a fault was reported. */
  @Nullable Unit make(ParameterValues values, Setting setting);

  /** The measures of the unit as a whole. */
  default List<Measure.Kind> measures() {
    return List.of();
  }

  /** Where it needs the fluid's heat capacity; null if it does not. */
  default @Nullable YamlNode energyBalance() {
    return null;
  }

  /**
   * What a unit takes from the rest of the plant.
   *
   * @param fed the mixture of all feeds
   * @param freshFlow that of the feeds that reach it at the start
   * @param held the temperature that an isothermal reactor takes from elsewhere; null if none
   * @param atStart the unit as the run began, whose size and contents it keeps; null at the start
   */
  record Setting(
      WrittenMixture fed,
      Expr freshFlow,
      @Nullable Expr held,
      LocalKinetics kinetics,
      @Nullable Unit atStart) {}

  /** Stands for a unit that could not be read. */
  record Faulty() implements EquipmentReader {
    @Override
    public @Nullable List<String> outlets() {
      return null;
    }

    @Override
    public @Nullable Unit make(ParameterValues values, Setting setting) {
      return null;
    }
  }
}
