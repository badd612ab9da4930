package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backmix.graph.Program;
import org.backmix.graph.Scalar;
import org.backmix.model.Controller;
import org.backmix.model.Plant;

/**
 * Finds the controllers whose outputs depend on themselves with no lag. A path through the graph
 * does not prove that, since a flow cancels in a conversion. So the sensors are read with the
 * states held and each output moved in turn.
 */
public final class AlgebraicLoops {
  /** The relative change in an output, and the least one in a reading that is not rounding. */
  private static final double MOVE = 1e-2;

  private static final double ANSWER = 1e-8;

  private AlgebraicLoops() {}

  public static List<Controller> in(Network network) {
    Plant plant = network.plant();
    List<Controller> laws = plant.controllers();
    int count = laws.size();
    Program.Evaluator sensors = sensors(network).open(network.binding);
    // The outputs come first, and the time of the reading, which is zero, last.
    double[] inputs = Arrays.copyOf(plant.outputs(), count + network.layout.readable + 1);
    System.arraycopy(generalState(network), 0, inputs, count, network.layout.readable);
    double[] before = sensors.at(inputs);
    boolean[][] reaches = new boolean[count][count];
    for (int c = 0; c < count; c++) {
      double[] moved = inputs.clone();
      moved[c] += moved[c] == 0 ? MOVE : MOVE * moved[c];
      double[] after = sensors.at(moved);
      for (int d = 0; d < count; d++) {
        reaches[c][d] =
            Math.abs(after[d] - before[d]) > ANSWER * Math.abs(before[d])
                || plant.adjusts(laws.get(c), "controller/" + laws.get(d).name() + "/");
      }
    }
    // Warshall's closure: a loop may pass through other controllers.
    for (int via = 0; via < count; via++) {
      for (int c = 0; c < count; c++) {
        for (int d = 0; d < count && reaches[c][via]; d++) {
          reaches[c][d] |= reaches[via][d];
        }
      }
    }
    return IntStream.range(0, count).filter(c -> reaches[c][c]).mapToObj(laws::get).toList();
  }

  /** Each controller's measure, with the loops cut at the outputs. */
  private static Program sensors(Network network) {
    PlantModel model = network.model;
    List<Controller> laws = network.plant().controllers();
    return model.compiled.get(
        List.of(AlgebraicLoops.class, network.layout.clock),
        Program.class,
        () -> {
          List<Scalar> inputs = new ArrayList<>();
          laws.forEach(law -> inputs.add(model.numbers.parameters.output(law.adjust())));
          inputs.addAll(model.leaves(network.layout.clock, model.beforeExtents));
          inputs.add(model.readingTime);
          return new Program(
              model.graph,
              inputs,
              laws.stream().map(law -> model.sensors.read(law.measure())).toList());
        });
  }

  /** A state at which nothing is zero or equal by chance, as it is in an empty tank. */
  private static double[] generalState(Network network) {
    double[] y = network.initialState();
    Layout layout = network.layout;
    for (int k = 0; k < network.model.acting; k++) {
      int species = layout.states.get(k).species();
      for (int i = layout.offsets[k]; i < layout.offsets[k + 1]; i++) {
        double size = species >= 0 ? network.levels().level(species) : y[i];
        y[i] += MOVE * size * (2 + Math.sin(i));
      }
    }
    return y;
  }
}
