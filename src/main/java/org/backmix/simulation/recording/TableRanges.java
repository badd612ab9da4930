package org.backmix.simulation.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Unknowns;
import org.backmix.dynamics.parcel.MovingGridTube;
import org.backmix.model.Display;
import org.backmix.model.chemistry.RateTable;
import org.backmix.model.chemistry.Reaction;
import org.backmix.quantity.Dimension;
import org.backmix.result.Frame;
import org.backmix.result.Profile;
import org.backmix.simulation.stepping.MessageText;

/** Notices when a reactor works outside the range of a measured rate table. */
public final class TableRanges {
  private final List<Reaction> tabled = new ArrayList<>();
  private Network network;
  private final double[] least;
  private final double[] most;

  TableRanges(Network network) {
    for (Reaction reaction : network.plant().reactions()) {
      if (reaction.law() instanceof RateTable) {
        tabled.add(reaction);
      }
    }
    this.network = network;
    least = new double[network.plant().species().size()];
    most = new double[least.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
  }

  /** Reads from this network from now on. */
  void follow(Network next) {
    network = next;
  }

  void sample(double[] state) {
    Unknowns unknowns = tabled.isEmpty() ? null : network.unknowns();
    double[] y = unknowns == null ? state : unknowns.concentrations(state);
    for (int i = 0; unknowns != null && i < network.states(); i++) {
      int s = unknowns.species(i);
      if (s >= 0) {
        double c = Math.max(0, y[i]);
        least[s] = Math.min(least[s], c);
        most[s] = Math.max(most[s], c);
      }
    }
  }

  /** A tube on the moving grid has no states, so it is seen in its profiles. */
  private void sample(Network network, Frame frame) {
    for (MovingGridTube tube : network.movingTubes()) {
      Profile profile = frame.profiles().get(tube.name());
      for (int s = 0; profile != null && s < least.length; s++) {
        for (double c : profile.concentrations()[s]) {
          least[s] = Math.min(least[s], c);
          most[s] = Math.max(most[s], c);
        }
      }
    }
  }

  public List<String> warnings(Network network, double[] end, List<Frame> frames, Display display) {
    TableRanges atEnd = new TableRanges(network);
    for (int i = 0; !tabled.isEmpty() && i < frames.size(); i++) {
      (i + 1 < frames.size() ? this : atEnd).sample(network, frames.get(i));
    }
    atEnd.sample(end);
    List<String> warnings = new ArrayList<>();
    for (Reaction reaction : tabled) {
      RateTable table = (RateTable) reaction.law();
      double outside = atEnd.outside(table);
      String when = Double.isNaN(outside) ? " on the way, though not at the end" : " at the end";
      outside = Double.isNaN(outside) ? outside(table) : outside;
      if (!Double.isNaN(outside)) {
        Dimension concentration = network.plant().fluid().concentration();
        warnings.add(
            network.plant().species().get(table.species()).name()
                + " is outside the range of the rate table of "
                + reaction.equation()
                + when
                + ": it reaches "
                + MessageText.quantity(display, outside, concentration)
                + ", and the table runs from "
                + MessageText.quantity(display, table.lowest(), concentration)
                + " to "
                + MessageText.quantity(display, table.highest(), concentration)
                + "; the nearest measured rate is used there");
      }
    }
    return warnings;
  }

  /** A concentration that was seen beyond the table, or NaN. A front may overshoot a little. */
  private double outside(RateTable table) {
    double margin = 1e-3 * (table.highest() - table.lowest());
    int s = table.species();
    if (most[s] > table.highest() + margin) {
      return most[s];
    }
    return least[s] < table.lowest() - margin ? least[s] : Double.NaN;
  }
}
