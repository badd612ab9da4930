package org.backmix.study.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Unknowns;
import org.backmix.model.Unit;

/**
 * Says how large a change of state is. A field is one species, or the temperature, throughout one
 * reactor; it counts the same however many cells hold it.
 */
final class StateMetric {
  /** A change of temperature counts against this share of the absolute temperature. */
  private static final double TEMPERATURE_SCALE = 0.3;

  /** A trace is followed in proportion down to this share of its species' scale. */
  private static final double FAINT = 1e-4;

  /** An autocatalyst is followed further, since the least trace of it matters. */
  private static final double FAINT_SEED = 1e-9;

  /**
   * What cannot leave a loop piles up without end, until the feed is lost in rounding and the
   * balances seem to hold. No true state has this many times what the feeds could give.
   */
  private static final double PILED_UP = 1e6;

  /** Each tank of a cascade no longer than this has its own fields. */
  private static final int FEW_TANKS = 30;

  /**
   * The states from {@code from} up to {@code to}.
   *
   * @param place numbers the reactors, and the tanks within a short cascade
   * @param species -1 for a temperature
   */
  record Field(int place, int species, boolean autocatalytic, int from, int to) {
    double mean(double[] y) {
      double sum = 0;
      for (int i = from; i < to; i++) {
        sum += y[i];
      }
      return sum / (to - from);
    }
  }

  private final List<Field> all = new ArrayList<>();
  private final double[] scales;
  private final double most;
  private final Unknowns unknowns;

  /**
   * @param scales about the most that each species can reach; {@link #note} raises them
   */
  StateMetric(Network network, double[] scales) {
    this.scales = scales;
    most = PILED_UP * Arrays.stream(scales).max().orElse(1);
    unknowns = network.unknowns();
    for (int from = 0, to = 1; to <= network.states(); to++) {
      int species = unknowns.species(from);
      if (to == network.states()
          || unknowns.unit(from) < 0
          || unknowns.variable(to) != unknowns.variable(from)
          || unknowns.species(to) != species
          || unknowns.unit(to) != unknowns.unit(from)) {
        boolean seed = species >= 0 && network.mechanism().autocatalytic(species);
        int unit = unknowns.unit(from);
        int parts =
            unit >= 0
                    && network.plant().units().get(unit) instanceof Unit.Tanks
                    && to - from <= FEW_TANKS
                ? to - from
                : 1;
        for (int part = 0; part < parts; part++) {
          int end = parts == 1 ? to : from + part + 1;
          all.add(new Field(unit * FEW_TANKS + part, species, seed, from + part, end));
        }
        from = to;
      }
    }
    all.sort(Comparator.comparingInt(Field::place));
  }

  int places() {
    return (int) all.stream().mapToInt(Field::place).distinct().count();
  }

  /** By place. */
  List<Field> all() {
    return all;
  }

  /** The same scales on other grids. */
  StateMetric on(Network network) {
    return new StateMetric(network, scales);
  }

  /** A separator can gather a species far beyond what the feeds hold. */
  void note(double[] y) {
    for (Field field : all) {
      if (field.species >= 0) {
        scales[field.species] = Math.max(scales[field.species], field.mean(y));
      }
    }
  }

  double scale(Field field, double[] y) {
    return field.species < 0
        ? TEMPERATURE_SCALE * unknowns.size(field.from, y)
        : scales[field.species];
  }

  /**
   * The weight of each state in a squared distance near y. A scarce species is measured against its
   * own amount, which keeps apart branches that differ only in a trace.
   */
  double[] weights(double[] y) {
    double[] weights = new double[y.length];
    double share = Math.min(1, 3.0 / all.size());
    for (Field field : all) {
      double scale = scale(field, y);
      double amount = Math.abs(field.mean(y));
      double faint = (field.autocatalytic ? FAINT_SEED : FAINT) * scale;
      double size = Math.min(Math.max(scale, amount), 10 * amount + faint);
      Arrays.fill(weights, field.from, field.to, share / (size * size * (field.to - field.from)));
    }
    return weights;
  }

  /**
   * Writes what a change in each state counts against: itself, down to a millionth of its scale.
   */
  void sizes(double[] y, double[] sizes) {
    for (Field field : all) {
      double floor = 1e-6 * scale(field, y) + 1e-3 * Math.abs(field.mean(y));
      for (int i = field.from; i < field.to; i++) {
        sizes[i] = Math.abs(y[i]) + floor;
      }
    }
  }

  /** Whether two roots are one. */
  boolean same(double[] a, double[] b) {
    return within(a, b, 1e-5, 1e-9);
  }

  /** Whether the mean of every field agrees to a share of itself plus a share of its scale. */
  boolean within(double[] a, double[] b, double ofItself, double ofScale) {
    for (Field field : all) {
      double first = field.mean(a);
      double allowed = ofItself * Math.abs(first) + ofScale * scale(field, a);
      if (!(Math.abs(first - field.mean(b)) <= allowed)) {
        return false;
      }
    }
    return true;
  }

  /**
   * No temperature is below zero, nor any concentration by more than a tube's grid may err; and
   * nothing has piled up.
   */
  boolean possible(double[] y) {
    for (Field field : all) {
      double scale = scale(field, y);
      if (field.place < 0) {
        // A controller's states may have either sign.
        continue;
      }
      double least = field.species < 0 ? 0 : field.to - field.from > 1 ? -0.05 : -1e-9;
      for (int i = field.from; i < field.to; i++) {
        if (!(y[i] >= least * scale)) {
          return false;
        }
      }
      if (field.species >= 0 && field.mean(y) > most) {
        return false;
      }
      if (field.mean(y) < (field.autocatalytic ? -1e-18 : -1e-3) * scale) {
        return false;
      }
    }
    return true;
  }
}
