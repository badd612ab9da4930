package org.backmix.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.backmix.expression.Expr;
import org.backmix.model.reactor.Contents;
import org.backmix.model.reactor.Heat;
import org.backmix.model.reactor.LocalKinetics;
import org.backmix.model.reactor.Packing;
import org.backmix.model.reactor.TubeGeometry;
import org.jspecify.annotations.Nullable;

/**
 * A piece of equipment. Generic code asks a unit for its ports, traits and measures; code that must
 * choose by kind uses a {@link Visitor}, so that a new kind fails to compile until it is handled.
 */
public sealed interface Unit {
  String name();

  /** Its {@code type} in a scenario file, such as {@code cstr} or {@code packed_bed}. */
  String type();

  default UnitType kind() {
    return UnitType.named(type());
  }

  <R> R accept(Visitor<R> visitor);

  Set<Trait> traits();

  default boolean is(Trait trait) {
    return traits().contains(trait);
  }

  /** What it needs of a solver beyond the ideal units. */
  default Set<Feature> features() {
    return kind().features();
  }

  /** Whether it is of this kind. */
  default boolean is(UnitType other) {
    return kind().equals(other);
  }

  /** Whether its outlet's pressure differs from its inlet's. */
  default boolean setsPressure() {
    return features().contains(Feature.PRESSURE_DROP) || features().contains(Feature.COMPRESSOR);
  }

  /** The names that a {@link Link} may lead to. Streams that reach one inlet are mixed. */
  default List<String> inlets() {
    return List.of(name());
  }

  /** The full names of its outlets, such as {@code loop} and {@code loop.recycle}. */
  default List<String> outlets() {
    return kind().outletsOf(name());
  }

  /** The outlets by which the fluid from one inlet may leave. */
  default List<String> outletsOf(String inlet) {
    return outlets();
  }

  /** The places that have a stream's measures: its outlets, or a vessel's contents. */
  default List<String> places() {
    return outlets();
  }

  /** The measures of the unit as a whole, beside those of its {@link #places}. */
  default List<Measure.Kind> measures() {
    return kind().measures();
  }

  /** What may be taken for granted about a unit. */
  enum Trait {
    /** A reactor that is held at one temperature. */
    ISOTHERMAL,
    /** A reactor of one or more well-mixed volumes. */
    STIRRED,
    /** A tube with no back-mixing. */
    PLUG_FLOW,
    /** Holds no fluid, so its outlets follow its inlets at once. */
    NO_HOLDUP,
    /** Each outlet takes a fixed share of the inflow, with nothing else changed. */
    FIXED_SHARES
  }

  /** A choice by kind of unit. */
  interface Visitor<R> {
    R batch(Batch unit);

    R semibatch(Semibatch unit);

    R tanks(Tanks unit);

    R tube(Pfr unit);

    R mixer(Mixer unit);

    R splitter(Splitter unit);

    R flowSplitter(FlowSplitter unit);

    R recycler(Recycler unit);

    R separator(Separator unit);

    R conditioner(Conditioner unit);

    R exchanger(Exchanger unit);
  }

  /** A unit that holds fluid, in which reactions run. */
  sealed interface Reactor extends Unit {
    /** The volume of the fluid; in a packed bed, that of the voids. */
    double volume();

    Contents initial();

    Heat heat();

    LocalKinetics kinetics();

    /** The same reactor with other contents at the start. */
    Reactor withInitial(Contents contents);

    /** The fluid's share of the volume that the measures {@code volume} and {@code tau} use. */
    default double voidFraction() {
      return 1;
    }

    /** The mass of catalyst in the whole unit, kg. */
    default double catalyst() {
      return kinetics().catalyst();
    }

    @Override
    default Set<Trait> traits() {
      return heat().isIsothermal()
          ? EnumSet.of(Trait.STIRRED, Trait.ISOTHERMAL)
          : EnumSet.of(Trait.STIRRED);
    }

    @Override
    default Set<Feature> features() {
      Set<Feature> used = EnumSet.noneOf(Feature.class);
      if (kinetics().reactions() != null) {
        used.add(Feature.OWN_CONSTANTS);
      }
      if (heat().hasCoolantBalance()) {
        used.add(Feature.COOLANT_BALANCE);
      }
      return used;
    }

    @Override
    default List<Measure.Kind> measures() {
      List<Measure.Kind> kinds = new ArrayList<>(kind().measures());
      if (heat().hasCoolantBalance()) {
        kinds.add(Measure.Kind.COOLANT_TEMPERATURE);
      }
      return kinds;
    }
  }

  /** A stirred reactor with no outlet. */
  sealed interface Vessel extends Reactor {

    @Override
    default List<String> places() {
      return List.of(name());
    }
  }

  /** A unit that holds no fluid, and in which nothing reacts. */
  sealed interface Inline extends Unit {
    @Override
    default Set<Trait> traits() {
      return EnumSet.of(Trait.NO_HOLDUP);
    }
  }

  /** A junction whose outlets each take a fixed share of the mixed inflow. */
  sealed interface Proportional extends Inline {
    /** The share of each of the {@link #outlets}; they sum to one. */
    double[] fractions();

    @Override
    default Set<Trait> traits() {
      return EnumSet.of(Trait.NO_HOLDUP, Trait.FIXED_SHARES);
    }
  }

  /** A closed vessel; a gas in it keeps either its volume or its pressure. */
  record Batch(
      String name,
      double volume,
      Contents initial,
      Heat heat,
      boolean constantPressure,
      LocalKinetics kinetics)
      implements Vessel {
    public Batch(
        String name, double volume, Contents initial, Heat heat, boolean constantPressure) {
      this(name, volume, initial, heat, constantPressure, LocalKinetics.NONE);
    }

    @Override
    public String type() {
      return "batch";
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.batch(this);
    }

    @Override
    public List<String> inlets() {
      return List.of();
    }

    @Override
    public Batch withInitial(Contents contents) {
      return new Batch(name, volume, contents, heat, constantPressure, kinetics);
    }
  }

  /** A vessel that is fed and fills; {@code volume} is at the start. */
  record Semibatch(String name, double volume, Contents initial, Heat heat, LocalKinetics kinetics)
      implements Vessel {
    @Override
    public String type() {
      return "semibatch";
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.semibatch(this);
    }

    @Override
    public Semibatch withInitial(Contents contents) {
      return new Semibatch(name, volume, contents, heat, kinetics);
    }
  }

  /** Equal stirred tanks in series that share {@code volume}; one tank is a CSTR. */
  record Tanks(
      String name, double volume, Contents initial, Heat heat, int tanks, LocalKinetics kinetics)
      implements Reactor {
    public Tanks(String name, double volume, Contents initial, Heat heat, int tanks) {
      this(name, volume, initial, heat, tanks, LocalKinetics.NONE);
    }

    @Override
    public String type() {
      return tanks == 1 ? "cstr" : "cascade";
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.tanks(this);
    }

    @Override
    public Tanks withInitial(Contents contents) {
      return new Tanks(name, volume, contents, heat, tanks, kinetics);
    }
  }

  /**
   * A tube, empty or packed. With dispersion, the flux of each species is its convective flux less
   * (inlet flow / Pe) times its gradient along the fraction of the volume: of concentration in a
   * liquid, of mole fraction (with the molar inlet flow) in a gas. Sensible enthalpy disperses
   * alike.
   *
   * @param peclet infinite for plug flow
   * @param cells a fixed grid, or 0 to let the simulator choose
   * @param geometry null if the length is not known
   * @param packing null for an empty tube
   */
  record Pfr(
      String name,
      double volume,
      Contents initial,
      Heat heat,
      double peclet,
      int cells,
      LocalKinetics kinetics,
      @Nullable TubeGeometry geometry,
      @Nullable Packing packing)
      implements Reactor {
    public Pfr(String name, double volume, Contents initial, Heat heat, double peclet, int cells) {
      this(name, volume, initial, heat, peclet, cells, LocalKinetics.NONE, null, null);
    }

    /** The same packed bed, with another law for its pressure. */
    public Pfr withPressureDrop(Packing.PressureDrop law) {
      Packing bed = Objects.requireNonNull(packing);
      Packing other = new Packing(bed.voidFraction(), bed.bulkDensity(), law, bed.defaults());
      return new Pfr(name, volume, initial, heat, peclet, cells, kinetics, geometry, other);
    }

    public boolean dispersed() {
      return Double.isFinite(peclet);
    }

    public Packing.@Nullable PressureDrop pressureDrop() {
      return packing == null ? null : packing.pressureDrop();
    }

    @Override
    public String type() {
      return packing == null ? "pfr" : "packed_bed";
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.tube(this);
    }

    @Override
    public Pfr withInitial(Contents contents) {
      return new Pfr(name, volume, contents, heat, peclet, cells, kinetics, geometry, packing);
    }

    @Override
    public double voidFraction() {
      return packing == null ? 1 : packing.voidFraction();
    }

    @Override
    public Set<Trait> traits() {
      Set<Trait> traits = dispersed() ? EnumSet.noneOf(Trait.class) : EnumSet.of(Trait.PLUG_FLOW);
      if (heat.isIsothermal()) {
        traits.add(Trait.ISOTHERMAL);
      }
      return traits;
    }

    @Override
    public Set<Feature> features() {
      Set<Feature> used = Reactor.super.features();
      if (pressureDrop() != null) {
        used.add(Feature.PRESSURE_DROP);
      }
      return used;
    }
  }

  /** Joins streams. */
  record Mixer(String name) implements Proportional {
    @Override
    public String type() {
      return "mixer";
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.mixer(this);
    }

    @Override
    public double[] fractions() {
      return new double[] {1};
    }
  }

  /** Divides a stream; {@code fractions} match {@code outlets} and sum to one. */
  record Splitter(String name, List<String> outlets, double[] fractions) implements Proportional {
    @Override
    public String type() {
      return "splitter";
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.splitter(this);
    }
  }

  /**
   * Draws fixed flows from a stream, and sends on the rest.
   *
   * @param flows match {@code outlets}; m³/s at the stream's own temperature and pressure
   * @param rest the outlet that takes what is left; its entry in {@code flows} is 0
   */
  record FlowSplitter(String name, List<String> outlets, double[] flows, int rest)
      implements Inline {
    @Override
    public String type() {
      return "splitter";
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.flowSplitter(this);
    }

    @Override
    public Set<Feature> features() {
      return Set.of(Feature.SPLIT_BY_FLOW);
    }
  }

  /** Returns {@code ratio} times the flow that it sends on. */
  record Recycler(String name, double ratio) implements Proportional {
    @Override
    public String type() {
      return "recycler";
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.recycler(this);
    }

    @Override
    public double[] fractions() {
      return Arrays.stream(fractions(Expr.of(ratio)))
          .mapToDouble(share -> ((Expr.Constant) share).value())
          .toArray();
    }

    /** The shares that are sent on and returned. */
    public static Expr[] fractions(Expr ratio) {
      Expr whole = Expr.of(1).plus(ratio);
      return new Expr[] {Expr.of(1).over(whole), ratio.over(whole)};
    }
  }

  /**
   * Sends a share of each species to its second outlet.
   *
   * @param flowFraction the share of a liquid's volume that goes with it; NaN to follow the moles
   */
  record Separator(String name, double[] recover, double flowFraction) implements Inline {
    @Override
    public String type() {
      return "separator";
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.separator(this);
    }
  }

  /**
   * A unit with one outlet and no hold-up, such as a heater or a valve, of which its {@link
   * UnitType} says all but the equations.
   *
   * @param settings the SI value of each of its keys
   */
  record Conditioner(String name, String type, Map<String, Double> settings) implements Inline {
    public double setting(String key) {
      return Objects.requireNonNull(settings.get(key), key);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.conditioner(this);
    }
  }

  /**
   * Passes heat between two streams, which do not mix. Each side, hot then cold, is both an inlet
   * and an outlet. Its {@code duty} is the heat that the cold side takes in.
   */
  record Exchanger(String name, double ua, boolean countercurrent) implements Inline {
    @Override
    public String type() {
      return "exchanger";
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.exchanger(this);
    }

    @Override
    public List<String> inlets() {
      return outlets();
    }

    @Override
    public List<String> outletsOf(String inlet) {
      return List.of(inlet);
    }
  }
}
