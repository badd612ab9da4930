package org.backmix.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.backmix.dynamics.control.PidController;
import org.backmix.expression.Expr;
import org.backmix.graph.Scalar;
import org.backmix.model.Condition;
import org.backmix.model.Inputs;
import org.backmix.symbolic.DrivenParameters;
import org.backmix.symbolic.PlantNumbers;
import org.backmix.symbolic.Switches;
import org.backmix.tube.MeshEdit;
import org.backmix.tube.TubeFields;

/** What the start of a run, and each event in it, does to {@link Tangents}. */
public final class TangentEvents {
  private TangentEvents() {}

  /** Gives them the slopes of the initial contents. */
  public static void start(Tangents tangents) {
    PlantModel plant = tangents.model.plant;
    double[] given = tangents.point.clone();
    tangents.apply(tangents.model.initial);
    for (int pass = 0; pass < plant.controllers.size(); pass++) {
      plant.controllers.forEach(law -> tangents.apply(law.startFilter));
    }
    // A run that starts at its steady state has left those contents already.
    System.arraycopy(given, 0, tangents.point, 0, given.length);
  }

  /** At the steady state that a run starts from, an integral stands at its controller's limit. */
  public static void unwind(Tangents tangents) {
    for (PidController law : tangents.model.plant.controllers) {
      tangents.apply(law.unwind);
    }
  }

  /** The two sides of a condition have just met. */
  public static void meet(Tangents tangents, Condition condition) {
    Sensors sensors = tangents.model.sensors;
    tangents.cross(
        List.of("condition", condition.text()),
        () -> List.of(sensors.read(condition.left()).minus(sensors.read(condition.right()))),
        0);
  }

  /** The run has come to the time that this formula gives, of the parameters as they start. */
  public static void reach(Tangents tangents, Expr time) {
    PlantNumbers numbers = tangents.model.plant.numbers;
    Supplier<List<Scalar>> node = () -> List.of(numbers.parameters.atStart(numbers.of(time)));
    tangents.moveTime(tangents.slopes(time, node, tangents.columns)[0]);
  }

  /** If the state at a step's end has just crossed a switch, they move with it, and it says so. */
  public static boolean switchModes(Tangents tangents, double[] y) {
    int crossed = tangents.network.modes().crossed(y);
    if (crossed >= 0) {
      List<Switches.Switch> switches = tangents.model.plant.switches;
      tangents.cross(
          "switches", () -> switches.stream().map(Switches.Switch::gap).toList(), crossed);
    }
    return crossed >= 0;
  }

  /** A segment of the inputs ends, and the steps that start the next one act. */
  public static void leave(Tangents tangents, Inputs.Segment next, TangentPeaks peaks) {
    PlantModel plant = tangents.model.plant;
    PlantNumbers numbers = plant.numbers;
    DrivenParameters driven = numbers.parameters;
    for (int step : next.acted()) {
      Expr at = numbers.plant.formulas().parameters().schedule().get(step).at();
      if (at != null) {
        reach(tangents, at);
        peaks.note(tangents);
      }
      driven.reach(tangents.network.binding, next.start());
      tangents.apply(driven.steps().get(step));
    }
    for (PidController law : plant.controllers) {
      tangents.apply(law.resumeFilter);
    }
  }

  /** Where a formula of the clock jumps between two segments, they move with that jump. */
  public static void passJump(Tangents before, Tangents after) {
    Supplier<List<Scalar>> gaps = () -> before.model.timed;
    if (!gaps.get().isEmpty()) {
      double[] early = before.values("timed", gaps);
      double[] late = after.values("timed", gaps);
      for (int k = 0; k < early.length; k++) {
        if (early[k] > 0 != late[k] > 0) {
          before.cross("timed", gaps, k);
          return;
        }
      }
    }
  }

  /**
   * What the slopes become when these edits change a tube's mesh at this state. A parameter moves
   * the time at which a front leaves, or meets another.
   */
  public static double[][] remesh(
      Tangents tangents, MeshedTube tube, List<MeshEdit> edits, double[] y) {
    tangents.place(tangents.time(), y);
    int closed =
        edits.get(0) instanceof MeshEdit.Leave leave
            ? leave.index()
            : edits.get(0) instanceof MeshEdit.Cross cross ? cross.index() : -1;
    if (closed >= 0) {
      Scalar width =
          tangents.model.plant.states.get(tube.firstState + tube.equations.carriers.size()).leaf();
      tangents.cross(width, () -> List.of(width), closed);
    }
    TubeFields fields = tube.fields(y);
    double[] entering = tube.entering(y);
    double[][] enteringSlopes =
        tangents.slopes(tube.equations, () -> tube.equations.entering, tangents.columns);
    int from = fields.start() - tangents.network.layout.offsets[0];
    int to = from + fields.length() + fields.mesh().size();
    double[][] all = new double[tangents.columns.length][];
    for (int c = 0; c < all.length; c++) {
      int column = c;
      double[] old = tangents.columns[c];
      double[] own =
          MeshEdit.slopes(
              edits,
              fields,
              entering,
              Arrays.copyOfRange(old, from, to),
              Arrays.stream(enteringSlopes).mapToDouble(slopes -> slopes[column]).toArray());
      all[c] = Arrays.copyOf(old, old.length - (to - from) + own.length);
      System.arraycopy(own, 0, all[c], from, own.length);
      System.arraycopy(old, to, all[c], from + own.length, old.length - to);
    }
    return all;
  }
}
