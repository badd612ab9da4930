package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.backmix.dynamics.parcel.MovingGridTube;
import org.backmix.dynamics.parcel.Parcel;
import org.backmix.dynamics.reactor.ReactorAccount;
import org.backmix.dynamics.reactor.ReactorScope;
import org.backmix.graph.Scalar;
import org.backmix.model.Unit;
import org.backmix.plugflow.TubeContents;
import org.backmix.result.Profile;
import org.backmix.tube.Carrier;
import org.backmix.tube.ProfilePoints;
import org.backmix.tube.TubeFields;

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
        profiles.put(reactor.name(), ofLanes(reactor, along));
      } else if (reactor.moving() != null) {
        profiles.put(reactor.name(), ofParcels(reactor, network.movingTubes().get(moving++)));
      }
    }
    return profiles;
  }

  private Profile ofLanes(ReactorModel reactor, ReactorAccount.Along along) {
    Supplier<List<Scalar>> nodes =
        () -> {
          List<Scalar> all = new ArrayList<>(numbers(along.inlet()));
          numbers(along.lanes()).forEach(number -> all.add(along.row().spread(number)));
          return all;
        };
    double[] read = network.values(List.of("profile", reactor.name()), nodes, y);
    double[] inlet = Arrays.copyOf(read, FIRST_SPECIES + reactor.scope().initial.size());
    int lanes = network.binding.width(along.row());
    MeshedTube tube = network.meshedTube(reactor.name());
    List<ProfilePoints.Point> points = new ArrayList<>(List.of(new ProfilePoints.Point(0, inlet)));
    if (tube == null) {
      for (int i = 1, shown = Math.min(lanes, places); i <= shown; i++) {
        int tanks = (int) ((long) i * lanes / shown);
        double[] values = new double[inlet.length];
        Arrays.setAll(values, k -> read[inlet.length + k * lanes + tanks - 1]);
        points.add(new ProfilePoints.Point((double) tanks / lanes, values));
      }
    } else {
      TubeFields fields =
          new TubeFields(
              tube.equations.element,
              tube.fields(y).mesh(),
              Collections.nCopies(inlet.length, Carrier.FLUID),
              read,
              inlet.length);
      double[] scales = new double[inlet.length];
      Arrays.setAll(
          scales,
          k ->
              k >= FIRST_SPECIES
                  ? network.levels().level(k - FIRST_SPECIES)
                  : k == TEMPERATURE || k == COOLANT
                      ? Parcel.CHART_KELVIN
                      : Double.POSITIVE_INFINITY);
      ProfilePoints picked = new ProfilePoints(fields, scales, points);
      if (tube.isFixed()) {
        picked.addEdges(places);
      } else {
        picked.addCurves(places == Integer.MAX_VALUE);
      }
      if (places == Integer.MAX_VALUE && reactor.scope().thermal) {
        picked.addTop(TEMPERATURE);
      }
    }
    Profile profile = blank(reactor, points.size());
    for (int i = 0; i < points.size(); i++) {
      fill(profile, i, points.get(i).position(), points.get(i).values());
    }
    return profile;
  }

  private static List<Scalar> numbers(ReactorAccount.Place place) {
    List<Scalar> all =
        new ArrayList<>(
            List.of(
                place.mixture().temperature(),
                place.flow().max(0),
                place.mixture().pressure(),
                place.coolant()));
    all.addAll(place.mixture().concentrations());
    return all;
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
