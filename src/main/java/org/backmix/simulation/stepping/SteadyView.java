package org.backmix.simulation.stepping;

import java.util.Map;
import org.backmix.dynamics.MeshedTube;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Regridding;
import org.backmix.tube.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * A running plant as steady states are tested on it. Its outline has the same states all through
 * the run: a tube of parcels is lumped into its outlet, and one that tracks fronts has one element.
 * A plant with neither is its own outline.
 */
final class SteadyView {
  /** A state of a network whose roots are the plant's steady states. */
  record Held(Network network, double[] state) {}

  final Network outline;
  private final Network network;

  SteadyView(Network network) {
    this.network = network;
    Map<String, Mesh> meshes = network.meshes();
    for (MeshedTube tube : network.meshedTubes()) {
      meshes.put(tube.name(), Mesh.uniform(tube.isFixed() ? tube.mesh().size() : 1));
    }
    outline =
        network.movingTubes().isEmpty() && !network.tracksFronts() ? network : network.on(meshes);
  }

  /** A state of the run, in outline. */
  double[] of(double[] y) {
    if (outline == network) {
      return y;
    }
    for (int s = 0; s < network.plant().species().size(); s++) {
      outline.levels().note(s, network.levels().peak(s));
    }
    return Regridding.transfer(network, y, outline);
  }

  /** The same in full, with each mesh halted where it is. */
  Held held(double[] y) {
    if (!network.tracksFronts()) {
      return new Held(outline, of(y));
    }
    Map<String, Mesh> meshes = outline.meshes();
    for (MeshedTube tube : network.meshedTubes()) {
      if (!tube.isFixed()) {
        meshes.put(tube.name(), tube.fields(y).mesh().halted());
      }
    }
    Network halted = network.on(meshes);
    return new Held(halted, Regridding.transfer(network, y, halted));
  }

  Step of(Step step) {
    if (outline == network) {
      return step;
    }
    return new Step() {
      private double @Nullable [] atEnd;

      @Override
      public double from() {
        return step.from();
      }

      @Override
      public double to() {
        return step.to();
      }

      @Override
      public double[] at(double time) {
        if (time < step.to()) {
          return of(step.at(time));
        }
        atEnd = atEnd == null ? of(step.at(time)) : atEnd;
        return atEnd;
      }
    };
  }
}
