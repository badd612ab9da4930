package org.backmix.input.flowsheet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backmix.expression.Expr;
import org.backmix.input.chemistry.SpeciesReader;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.keys.SizeAdvice;
import org.backmix.input.keys.Snippet;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Packing;
import org.backmix.model.reactor.TubeGeometry;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** A reactor's size, from a volume, a residence time, a tube's dimensions or a bed's catalyst. */
public final class ReactorSize {
  private static final double USUAL_VOID_FRACTION = 0.4;
  private static final double USUAL_BULK_DENSITY = 1000;

  /**
   * The size in numbers; {@code volume} is the fluid's, and {@code wallArea} NaN with no geometry.
   */
  record Measured(
      double volume,
      double catalyst,
      @Nullable TubeGeometry geometry,
      @Nullable Packing packing,
      Expr wallArea) {}

  private final ParseContext context;
  private final KeyedBlock fields;
  private final String name;
  private final boolean bed;
  private final Map<String, Value> given = new HashMap<>();

  ReactorSize(
      ParseContext context, SpeciesReader properties, String name, String type, KeyedBlock fields) {
    this.context = context;
    this.fields = fields;
    this.name = Spelling.quote(name);
    bed = type.equals("packed_bed");
    for (String key : List.of("volume", "residence_time", "length", "catalyst")) {
      if (SizeAdvice.isOpen(fields.get(key))
          && !context.parameters.has(Snippet.text(fields.get(key)))) {
        context.problems.error(
            fields.key(key), "'" + key + "' needs a value; " + context.advice().forSize(name));
        given.put(key, Value.of(Double.NaN));
      }
    }
    size("volume", "volume", Dimension.VOLUME, Value.Range.POSITIVE);
    size("residence_time", "residence time", Dimension.TIME, Value.Range.POSITIVE);
    size("length", "length", Dimension.LENGTH, Value.Range.POSITIVE);
    size("diameter", "diameter", Dimension.LENGTH, Value.Range.POSITIVE);
    size("area", "cross-section", Dimension.LENGTH.pow(2), Value.Range.POSITIVE);
    size("tubes", "number of tubes", Dimension.NONE, Value.Range.COUNT);
    size(
        "bulk_density",
        "bulk density",
        Dimension.MASS.over(Dimension.VOLUME),
        Value.Range.POSITIVE);
    size("void_fraction", "void fraction", Dimension.NONE, Value.Range.FRACTION);
    if (bed) {
      size("catalyst", "mass of catalyst", Dimension.MASS, Value.Range.POSITIVE);
    } else if (fields.has("catalyst") && !has("catalyst")) {
      given.put(
          "catalyst",
          context.value(
              fields.get("catalyst"),
              "the mass of catalyst in " + this.name,
              Dimension.MASS,
              Value.Range.NOT_NEGATIVE));
    }
    checkKeys(name, type);
    if (fields.has("pressure_drop")) {
      readPressureDrop(properties);
    }
  }

  private void size(String key, String what, Dimension dimension, Value.Range range) {
    if (fields.has(key) && !has(key)) {
      given.put(
          key,
          context.fix(
              context.value(fields.get(key), "the " + what + " of " + name, dimension, range),
              "a volume",
              name));
    }
  }

  private void checkKeys(String unit, String type) {
    String whole = fields.oneOf("volume", "residence_time");
    String across = fields.oneOf("diameter", "area");
    boolean byShape = has("length") && across != null;
    if (whole != null && byShape) {
      fields.refuse(whole, "follows from 'length' and '" + across + "'; remove one of the three");
    } else if (bed && has("catalyst") && has("bulk_density") && (whole != null || byShape)) {
      fields.refuse(
          "catalyst",
          "follows from the bed's size and its 'bulk_density'; remove one of the three");
    } else if (whole == null && !byShape && !(bed && has("catalyst"))) {
      fields.missing(
          has("length")
              ? "a 'diameter' or an 'area' beside its length, as in 'diameter: 5 cm'"
              : bed
                  ? "a size; add 'catalyst: 10 kg', or 'volume', or 'length' and 'diameter'"
                  : across != null
                      ? "a 'length' beside its " + across + ", as in 'length: 2 m'"
                      : "'volume'; add it, as in 'volume: 10 L'"
                          + (type.equals("batch")
                              ? fields.has("heat") || fields.has("catalyst")
                                  ? ""
                                  : ", though a batch's conversion does not depend on it"
                              : type.equals("semibatch")
                                  ? ""
                                  : ", or " + context.advice().forSize(unit)));
    }
    if (!isShaped()) {
      fields.refuse(
          "tubes", "goes with a tube's 'length' and 'diameter'; a volume is that of all the tubes");
    }
  }

  private void readPressureDrop(SpeciesReader properties) {
    KeyedBlock drop =
        context.fields(
            fields.get("pressure_drop"), "the pressure drop of " + name, Keys.PRESSURE_DROP);
    String law = drop.oneOf("alpha", "particle_diameter");
    if (law == null) {
      drop.missing(
          "'alpha', as in {alpha: 0.02 1/kg}, or for Ergun's equation 'particle_diameter'");
    } else if (law.equals("alpha")) {
      given.put(
          law,
          context.value(
              drop.get(law),
              "the alpha of " + name,
              Dimension.MASS.pow(-1),
              Value.Range.NOT_NEGATIVE));
      if (!context.gas) {
        drop.refuse(
            law,
            "is for a gas; add 'fluid: {phase: gas}', or for a liquid give 'particle_diameter'");
      }
    } else {
      given.put(
          law,
          context.value(
              drop.get(law),
              "the particle diameter of " + name,
              Dimension.LENGTH,
              Value.Range.POSITIVE));
      properties.requireErgunData(drop.key(law));
      if (!isShaped()) {
        context.problems.error(
            drop.key(law),
            "Ergun's equation needs the cross-section; give "
                + name
                + " a 'diameter' or an 'area'");
      }
    }
  }

  public boolean has(String key) {
    return given.containsKey(key);
  }

  /** Whether it is a tube whose length and diameter follow from what is given. */
  boolean isShaped() {
    return has("length") || has("diameter") || has("area");
  }

  boolean hasCatalyst() {
    return bed || has("catalyst");
  }

  private Expr formula(String key, ParameterValues values, double otherwise) {
    Value value = given.get(key);
    return value == null ? Expr.of(otherwise) : value.formula(values);
  }

  /** The size of a reactor that this flow of fresh feed reached at the start. */
  Measured make(ParameterValues values, Expr freshFlow) {
    Expr tubes = formula("tubes", values, 1);
    Expr diameter =
        has("area")
            ? formula("area", values, Double.NaN).times(4).over(Math.PI).sqrt()
            : formula("diameter", values, Double.NaN);
    Expr section = tubes.times(Math.PI).times(diameter).times(diameter).over(4);
    Expr length = formula("length", values, Double.NaN);
    Expr catalyst = formula("catalyst", values, 0);
    Expr density = formula("bulk_density", values, USUAL_BULK_DENSITY);
    boolean byShape = has("length") && (has("diameter") || has("area"));
    boolean sized = byShape || has("volume") || has("residence_time");
    Expr volume =
        byShape
            ? length.times(section)
            : has("volume")
                ? formula("volume", values, Double.NaN)
                : sized
                    ? formula("residence_time", values, Double.NaN).times(freshFlow)
                    : bed ? catalyst.over(density) : Expr.of(Double.NaN);
    if (volume.is(0)) {
      values
          .problems()
          .error(
              fields.key("residence_time"),
              "no feed flows to "
                  + name
                  + " at the start, so a residence time gives it no volume; give 'volume'");
      volume = Expr.of(Double.NaN);
    }
    if (!has("length")) {
      length = volume.over(section);
    } else if (!byShape) {
      diameter = volume.times(4).over(tubes.times(length).times(Math.PI)).sqrt();
    }
    TubeGeometry geometry =
        isShaped()
            ? new TubeGeometry(
                values.keep("length", length),
                values.keep("diameter", diameter),
                (int) values.keep("tubes", tubes))
            : null;
    Expr wall = wallArea(tubes, diameter, length);
    if (!bed) {
      return new Measured(
          values.keep("volume", volume), values.keep("catalyst", catalyst), geometry, null, wall);
    }
    List<String> defaults = new ArrayList<>();
    if (!has("void_fraction")) {
      defaults.add("void_fraction 0.4");
    }
    if (sized && has("catalyst")) {
      density = catalyst.over(volume);
    } else if (!has("bulk_density")) {
      defaults.add("bulk_density 1000 kg/m3");
    }
    Expr voids = voidFraction(values);
    return new Measured(
        values.keep("volume", voids.times(volume)),
        values.keep("catalyst", has("catalyst") ? catalyst : density.times(volume)),
        geometry,
        new Packing(
            values.keep("voidFraction", voids),
            values.keep("bulkDensity", density),
            pressureDrop(values, geometry),
            List.copyOf(defaults)),
        wall);
  }

  private static Expr wallArea(Expr tubes, Expr diameter, Expr length) {
    return tubes.times(Math.PI).times(diameter).times(length);
  }

  private Expr voidFraction(ParameterValues values) {
    Value fraction = given.get("void_fraction");
    if (fraction == null) {
      return Expr.of(USUAL_VOID_FRACTION);
    }
    Expr voids = fraction.formula(values);
    return voids.is(0)
        ? Expr.of(fraction.refuse(values, 0, "above 0"))
        : voids.is(1)
            ? Expr.of(fraction.refuse(values, 1, "below 1, to leave room for the catalyst"))
            : voids;
  }

  private Packing.@Nullable PressureDrop pressureDrop(
      ParameterValues values, @Nullable TubeGeometry geometry) {
    Value particle = given.get("particle_diameter");
    if (particle == null) {
      return has("alpha")
          ? new Packing.Alpha(values.keep("alpha", formula("alpha", values, 0)))
          : null;
    }
    double size = values.keep("particleDiameter", particle);
    return new Packing.Ergun(
        geometry != null && size >= geometry.diameter()
            ? particle.refuse(values, size, "less than the diameter of the tube")
            : size);
  }

  /**
   * The size later in a run, when only the catalyst outside a bed and a bed's resistance differ.
   */
  Measured later(ParameterValues values, Unit.Reactor atStart) {
    TubeGeometry geometry = atStart instanceof Unit.Pfr tube ? tube.geometry() : null;
    Packing packing = atStart instanceof Unit.Pfr tube ? tube.packing() : null;
    Expr wall =
        geometry == null
            ? Expr.of(Double.NaN)
            : wallArea(
                Expr.of(geometry.tubes()),
                Expr.of(geometry.diameter()),
                Expr.of(geometry.length()));
    return packing == null
        ? new Measured(
            atStart.volume(),
            values.keep("catalyst", formula("catalyst", values, 0)),
            geometry,
            null,
            wall)
        : new Measured(
            atStart.volume(),
            atStart.catalyst(),
            geometry,
            new Packing(
                packing.voidFraction(),
                packing.bulkDensity(),
                pressureDrop(values, geometry),
                packing.defaults()),
            wall);
  }
}
