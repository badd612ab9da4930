package org.backmix.model;

import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How a plant's numbers follow the clock and its controllers, within one {@link Inputs.Segment},
 * where they are smooth in both. It is safe to call from several threads.
 */
public interface Drive {
  /**
   * The plant at this time, with these outputs of its controllers, after their limits. It is meant
   * for every evaluation of the balances: a feed, unit or reaction that is not among the {@link
   * #moving} parts is the same object each time. It never throws, and does not check ranges.
   */
  Plant at(double time, double[] outputs);

  /** Why the plant is impossible there, as with a negative flow; null if it is not. */
  @Nullable String fault(double time, double[] outputs);

  /** What follows the clock. */
  Parts timed();

  /** What follows the output of the controller at this index. */
  Parts adjusted(int controller);

  /** What follows the clock or any controller. */
  Parts moving();

  /**
   * Some parts of a plant, by their indices in its lists.
   *
   * @param properties whether the fluid or a species is among them
   * @param parameters the names of the parameters that move, derived ones too, and {@code t}
   */
  record Parts(
      Set<Integer> feeds,
      Set<Integer> units,
      Set<Integer> reactions,
      Set<Integer> controllers,
      boolean properties,
      Set<String> parameters) {
    public static final Parts NONE =
        new Parts(Set.of(), Set.of(), Set.of(), Set.of(), false, Set.of());

    public boolean isEmpty() {
      return parameters.isEmpty() && !movesEquipment();
    }

    /** Whether anything moves but parameters that only the results use. */
    public boolean movesEquipment() {
      return properties
          || !feeds.isEmpty()
          || !units.isEmpty()
          || !reactions.isEmpty()
          || !controllers.isEmpty();
    }
  }

  /**
   * Another drive, with each plant altered or the clock held.
   *
   * @param heldAt NaN to let the clock run
   */
  record Altered(Drive drive, UnaryOperator<Plant> change, double heldAt) implements Drive {
    @Override
    public Plant at(double time, double[] outputs) {
      Plant plant = drive.at(Double.isNaN(heldAt) ? time : heldAt, outputs);
      return change.apply(plant.withDrive(null)).withDrive(this);
    }

    @Override
    public @Nullable String fault(double time, double[] outputs) {
      return drive.fault(Double.isNaN(heldAt) ? time : heldAt, outputs);
    }

    @Override
    public Parts timed() {
      return Double.isNaN(heldAt) ? drive.timed() : Parts.NONE;
    }

    @Override
    public Parts adjusted(int controller) {
      return drive.adjusted(controller);
    }

    @Override
    public Parts moving() {
      return drive.moving();
    }
  }
}
