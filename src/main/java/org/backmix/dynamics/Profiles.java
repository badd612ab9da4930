package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.backmix.dynamics.parcel.MovingGridTube;
import org.backmix.dynamics.reactor.ReactorAccount;
import org.backmix.dynamics.reactor.ReactorScope;
import org.backmix.graph.Program;
import org.backmix.graph.Scalar;
import org.backmix.model.Unit;
import org.backmix.plugflow.TubeContents;
import org.backmix.result.Profile;
import org.backmix.tube.Grid;

/** The values along each tube and cascade at one state, at no more than about so many places. */
record Profiles(Network network, double[] y, int places) {
  // A place's values are these, and then the concentrations.
  private static final int TEMPERATURE = 0;
  private static final int FLOW = 1;
  private static final int PRESSURE = 2;
  private static final int COOLANT = 3;
  private static final int FIRST_SPECIES = 4;

  Map<String, Profile> all() {
    Map<String, Profile> profiles = new LinkedHashMap<>();
    int moving = 0;
    for (ReactorModel reactor : network.model.flowsheet.reactors) {
      ReactorAccount.Along along = reactor.account().along;
      if (along != null) {
        profiles.put(reactor.name(), ofCells(reactor, along));
      } else if (reactor.moving() != null) {
        profiles.put(reactor.name(), ofParcels(reactor, network.movingTubes().get(moving++)));
      }
    }
    return profiles;
  }

  private Profile ofCells(ReactorModel reactor, ReactorAccount.Along along) {
    Supplier<List<Scalar>> nodes =
        () -> {
          List<Scalar> all = new ArrayList<>();
          for (ReactorAccount.Place place : List.of(along.before(), along.after())) {
            all.addAll(
                List.of(
                    place.mixture().temperature(),
                    place.flow(),
                    place.mixture().pressure(),
                    place.coolant()));
            all.addAll(place.mixture().concentrations());
          }
          return all;
        };
    Program.Evaluator read = network.read(List.of("profile", reactor.name()), nodes, Double.NaN, y);
    Grid grid = network.grids().get(reactor.name());
    int cells = network.binding.width(along.row());
    int intervals = Math.min(cells, places);
    Profile profile = blank(reactor, intervals + 1);
    double[] values = new double[FIRST_SPECIES + profile.concentrations().length];
    for (int i = 0; i <= intervals; i++) {
      int face = (int) ((long) i * cells / intervals);
      for (int k = 0; k < values.length; k++) {
        values[k] = face == 0 ? read.value(k, 0) : read.value(values.length + k, face - 1);
      }
      fill(profile, i, grid == null ? (double) face / cells : grid.edge(face), values);
    }
    return profile;
  }

  /** A liquid's pressure falls evenly. */
  private Profile ofParcels(ReactorModel reactor, MovingGridTube tube) {
    ReactorScope scope = reactor.scope();
    double[] ends =
        network.values(
            List.of("profile", reactor.name()),
            () ->
                List.of(
                    scope.heldAt, scope.unit.inlet().pressure(), scope.account.contents.pressure()),
            y);
    List<TubeContents.Point> points =
        tube.contents().profile(y[network.clockAt()], places == Integer.MAX_VALUE);
    Profile profile = blank(reactor, points.size());
    int species = profile.concentrations().length;
    double[] values = new double[FIRST_SPECIES + species];
    for (int i = 0; i < points.size(); i++) {
      TubeContents.Point point = points.get(i);
      values[TEMPERATURE] = scope.thermal ? point.mixture()[species] : ends[0];
      values[FLOW] = point.flow();
      values[PRESSURE] = ends[1] + point.position() * (ends[2] - ends[1]);
      System.arraycopy(point.mixture(), 0, values, FIRST_SPECIES, species);
      fill(profile, i, point.position(), values);
    }
    return profile;
  }

  /** With room for the pressure and the coolant where those vary. */
  private static Profile blank(ReactorModel reactor, int count) {
    Unit.Reactor unit = reactor.scope().reactor;
    return new Profile(
        new double[count],
        new double[reactor.scope().initial.size()][count],
        new double[count],
        new double[count],
        new double[unit.setsPressure() ? count : 0],
        new double[unit.heat().hasCoolantBalance() ? count : 0]);
  }

  private static void fill(Profile profile, int i, double position, double[] values) {
    profile.positions()[i] = position;
    profile.temperatures()[i] = values[TEMPERATURE];
    profile.flows()[i] = values[FLOW];
    for (int s = 0; s < profile.concentrations().length; s++) {
      profile.concentrations()[s][i] =
          values[FIRST_SPECIES + s] <= 0 ? 0 : values[FIRST_SPECIES + s];
    }
    if (profile.pressures().length > 0) {
      profile.pressures()[i] = values[PRESSURE];
    }
    if (profile.coolants().length > 0) {
      profile.coolants()[i] = values[COOLANT];
    }
  }
}
