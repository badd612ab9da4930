package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.backmix.dynamics.parcel.LumpedTube;
import org.backmix.dynamics.parcel.MovingGridTube;
import org.backmix.dynamics.unit.Mixture;
import org.backmix.dynamics.unit.StateSet;
import org.backmix.dynamics.unit.StateVariable;
import org.backmix.graph.Scalar;
import org.backmix.model.chemistry.Fluid;
import org.backmix.result.StreamState;
import org.backmix.tube.Carrier;
import org.backmix.tube.Element;
import org.backmix.tube.Mesh;
import org.backmix.tube.TubeFields;

/** Carries a state from one network to another of the same plant. */
public final class Regridding {
  private Regridding() {}

  /**
   * The state on {@code to} that holds the same as {@code y} does on {@code from}. A tube that is
   * lumped takes the outlet that its parcels had, and one that tracks fronts takes the other's
   * mesh.
   */
  public static double[] transfer(Network from, double[] y, Network to) {
    for (MeshedTube tube : to.meshedTubes()) {
      MeshedTube source = from.meshedTube(tube.name());
      if (source != null && tube.tracks()) {
        to.setMesh(tube, source.fields(y).mesh());
      }
    }
    double[] moved = new double[to.getDimension()];
    if (from.clockAt() >= 0 && to.clockAt() >= 0) {
      moved[to.clockAt()] = y[from.clockAt()];
    }
    to.takeModes(from);
    int source = 0;
    int target = 0;
    for (int r = 0; r < from.model.flowsheet.reactors.size(); r++) {
      ReactorModel was = from.model.flowsheet.reactors.get(r);
      ReactorModel now = to.model.flowsheet.reactors.get(r);
      int count = was.scope().states.states().size();
      MeshedTube before = from.meshedTube(was.name());
      MeshedTube after = to.meshedTube(was.name());
      if (was.moving() != null && now.lumped() != null) {
        lump(from, y, was, to, now.lumped(), moved, to.layout.offsets[target]);
      } else if (before != null && after != null) {
        after.write(before.fields(y).on(after.mesh()), moved);
      } else if (after != null) {
        after.write(alongPass(from, y, was, after.mesh()), moved);
      } else if (now.moving() == null) {
        copy(from, y, source, count, moved, to.layout.offsets[target]);
      }
      source += count;
      target += now.scope().states.states().size();
    }
    int rest = Math.min(from.layout.states.size() - source, to.layout.states.size() - target);
    copy(from, y, source, rest, moved, to.layout.offsets[target]);
    return moved;
  }

  private static void copy(Network from, double[] y, int first, int count, double[] moved, int at) {
    int[] offsets = from.layout.offsets;
    System.arraycopy(y, offsets[first], moved, at, offsets[first + count] - offsets[first]);
  }

  private static void lump(
      Network from,
      double[] y,
      ReactorModel was,
      Network to,
      LumpedTube tube,
      double[] moved,
      int at) {
    Mixture outlet = was.account().contents;
    Supplier<List<Scalar>> nodes =
        () -> {
          List<Scalar> all = new ArrayList<>(outlet.concentrations());
          all.addAll(List.of(outlet.temperature(), was.account().outflow));
          return all;
        };
    double[] values = from.values(List.of("outlet", was.name()), nodes, y);
    double scale = to.values(tube, () -> List.of(tube.flow), moved)[0];
    int species = values.length - 2;
    for (int s = 0; s < species; s++) {
      moved[at + s] =
          was.scope().thermo.gas && scale > 0 ? values[s] * values[species + 1] / scale : values[s];
    }
    if (was.scope().thermal) {
      moved[at + species] = values[species];
    }
  }

  /** The steady profile of a lumped tube, on a mesh. */
  private static TubeFields alongPass(Network from, double[] y, ReactorModel tube, Mesh mesh) {
    LumpedTube lumped = Objects.requireNonNull(tube.lumped());
    double[] inputs = from.values(lumped.inputs, () -> lumped.inputs, y);
    Element element = Element.ADAPTIVE;
    int count = tube.scope().states.states().size();
    int species = tube.scope().initial.size();
    TubeFields fields =
        new TubeFields(
            element,
            mesh,
            Collections.nCopies(count, Carrier.FLUID),
            new double[count * mesh.size() * element.nodes],
            0);
    Fluid fluid = from.plant().fluid();
    double held = Arrays.stream(inputs, 0, species).sum();
    double edge = 0;
    for (int index = 0; index < mesh.size(); edge += mesh.widths()[index++]) {
      for (int j = 0; j < element.nodes; j++) {
        double[] parcel =
            lumped.after(from.binding, inputs, edge + mesh.widths()[index] * element.points[j]);
        double total = count > species ? fluid.gasConcentration(parcel[species]) : held;
        double dilution = fluid.gas() ? total / Arrays.stream(parcel, 0, species).sum() : 1;
        for (int field = 0; field < count; field++) {
          fields.values()[fields.at(field, index) + j] =
              parcel[field] * (field < species ? dilution : 1);
        }
      }
    }
    return fields;
  }

  /**
   * The state that carries on, at this time, from one of the network that was in force before. Any
   * change in what the states hold, as when a heat capacity is stepped, is booked.
   */
  public static double[] takeOver(Network from, double[] y, Network to, double time) {
    double[] resumed = y.clone();
    from.model.controllers.forEach(
        controller -> from.apply(controller.resumeFilter, time, resumed));
    double[] moved = transfer(from, resumed, to);
    if (to.clockAt() >= 0) {
      moved[to.clockAt()] = time;
    }
    System.arraycopy(
        from.flows.largestSags, 0, to.flows.largestSags, 0, to.flows.largestSags.length);
    List<Scalar> gained = to.model.ledger.gained;
    int energyAt = to.layout.offset(gained.get(gained.size() - 1));
    if (energyAt >= 0) {
      moved[energyAt] +=
          to.heldInStates(moved)[gained.size() - 1] - from.heldInStates(y)[gained.size() - 1];
    }
    return moved;
  }

  /**
   * Copies a lumped network's state into y, for all but the tubes and the running totals.
   *
   * @return for each tube, its entering parcel and then its inflow
   */
  public static List<double[]> unlump(Network lumped, double[] state, Network moving, double[] y) {
    double time = y[moving.clockAt()];
    System.arraycopy(transfer(lumped, state, moving), 0, y, 0, moving.states());
    y[moving.clockAt()] = time;
    List<double[]> inlets = new ArrayList<>();
    for (ReactorModel reactor : lumped.model.flowsheet.reactors) {
      LumpedTube steady = reactor.lumped();
      if (steady != null) {
        MovingGridTube tube = moving.movingTubes().get(inlets.size());
        double[] inlet =
            Arrays.copyOf(
                lumped.values(steady.entering, () -> steady.entering, state),
                tube.parcel().getDimension() + 1);
        tube.enter(inlet, time);
        inlets.add(inlet);
      }
    }
    return inlets;
  }

  /** The state in which every flow reactor is full of one mixture. */
  public static double[] filled(Network network, StreamState mixture) {
    double[] y = network.initialState();
    Fluid fluid = network.plant().fluid();
    double moles = Arrays.stream(mixture.concentrations()).map(c -> Math.max(0, c)).sum();
    int[] offsets = network.layout.offsets;
    int k = 0;
    for (ReactorModel reactor : network.model.flowsheet.reactors) {
      List<StateSet.State> states = reactor.scope().states.states();
      // A held gas's states keep the total that they start with.
      double total = 0;
      for (int s = 0; s < states.size() && states.get(s).species() >= 0; s++) {
        total += y[offsets[k + s]];
      }
      total = reactor.scope().thermal ? fluid.gasConcentration(mixture.temperature()) : total;

      for (StateSet.State state : states) {
        if (!reactor.isVessel() && state.variable() == StateVariable.SPECIES) {
          Arrays.fill(
              y,
              offsets[k],
              offsets[k + 1],
              mixture.concentrations()[state.species()] * (fluid.gas() ? total / moles : 1));
        } else if (!reactor.isVessel() && state.variable() == StateVariable.TEMPERATURE) {
          Arrays.fill(y, offsets[k], offsets[k + 1], mixture.temperature());
        }
        k++;
      }
    }
    return y;
  }
}
