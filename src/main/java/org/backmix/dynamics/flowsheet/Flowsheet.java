package org.backmix.dynamics.flowsheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.Inlet;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.OutletPressure;
import org.backmix.dynamics.unit.UnitModel;
import org.backmix.model.Feed;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.PressurePaths;
import org.backmix.solver.linear.StrongComponents;
import org.jspecify.annotations.Nullable;

/** A plant's units, joined by its streams: their order, their loops and their nominal flows. */
public final class Flowsheet {
  /** The plant's units, and then its products. */
  final UnitModel[] units;

  private final List<MaterialStream> feeds = new ArrayList<>();
  private final Map<String, Inlet> inlets = new HashMap<>();
  private final NominalFlows flows;

  /** Joins the units' ports. */
  public Flowsheet(UnitModel[] units, FluidModel fluid) {
    this.units = units;
    Plant plant = fluid.plant();
    Map<String, MaterialStream> streams = new HashMap<>();
    for (Feed feed : plant.feeds()) {
      MaterialStream stream = new MaterialStream(feed.name(), fluid, null);
      stream.fill(feed.flow(), feed.concentrations(), feed.temperature());
      feeds.add(stream);
      streams.put(feed.name(), stream);
    }
    Map<String, OutletPressure> drops = new HashMap<>();
    for (int i = 0; i < units.length; i++) {
      units[i].index = i;
      for (Inlet inlet : units[i].inlets) {
        inlets.put(inlet.name, inlet);
      }
      for (MaterialStream outlet : units[i].outlets) {
        streams.put(outlet.name, outlet);
      }
      OutletPressure drop = units[i].outletPressure();
      if (drop != null) {
        drops.put(units[i].name, drop);
      }
    }
    for (Link link : plant.links()) {
      Inlet inlet = inlet(link.to());
      inlet.incoming = Arrays.copyOf(inlet.incoming, inlet.incoming.length + 1);
      inlet.incoming[inlet.incoming.length - 1] = Objects.requireNonNull(streams.get(link.from()));
    }
    if (!drops.isEmpty()) {
      tracePressures(plant, drops);
    }
    flows = new NominalFlows(units);
    flows.solve();
  }

  private void tracePressures(Plant plant, Map<String, OutletPressure> drops) {
    drops.put(PressureOrigins.FLUID, new OutletPressure(plant.fluid().pressure()));
    PressurePaths paths = new PressurePaths(plant);
    for (UnitModel unit : units) {
      for (Inlet inlet : unit.inlets) {
        List<String> beds = PressureOrigins.ofInlet(plant, paths, inlet.name);
        inlet.setPressureOrigins(beds.stream().map(drops::get).toList());
      }
      OutletPressure own = unit.outletPressure();
      for (int i = 0; i < unit.outlets.length; i++) {
        unit.outlets[i].setPressureOrigins(
            own == null ? unit.inletOf(i).pressureOrigins() : List.of(own));
      }
    }
  }

  private Inlet inlet(String name) {
    return Objects.requireNonNull(inlets.get(name), name);
  }

  /** In the plant's order. */
  public List<MaterialStream> feeds() {
    return feeds;
  }

  /** To be called whenever a feed or a share has changed. */
  public void updateFlows() {
    flows.solve();
  }

  /** The flow into an inlet or a product if no gas swelled and no separator floated. */
  public double nominalFlow(String inlet) {
    return inlet(inlet).nominalFlow;
  }

  /**
   * The units and products, each after all that feed it. Those on one loop share a group, as do
   * those that an exchanger joins into one.
   */
  public List<List<String>> order() {
    return names(groups(stream -> stream.source));
  }

  /** The groups of {@link #order} in which a unit acts on its own inlet. */
  public List<List<String>> loops() {
    List<List<UnitModel>> groups = groups(stream -> stream.source);
    groups.removeIf(group -> !isLoop(group, stream -> stream.source));
    return names(groups);
  }

  private static List<List<String>> names(List<List<UnitModel>> groups) {
    return groups.stream().map(group -> group.stream().map(unit -> unit.name).toList()).toList();
  }

  /** The unit on which a stream waits, if any. */
  interface Dependence {
    @Nullable UnitModel of(MaterialStream stream);
  }

  /** The strongly connected components, each after those on which it depends. */
  List<List<UnitModel>> groups(Dependence dependence) {
    int links = 0;
    for (UnitModel unit : units) {
      links += incoming(unit).size();
    }
    int[] rowStart = new int[units.length + 1];
    int[] columns = new int[links];
    int at = 0;
    for (UnitModel unit : units) {
      for (MaterialStream stream : incoming(unit)) {
        UnitModel source = dependence.of(stream);
        if (source != null) {
          columns[at++] = source.index;
        }
      }
      rowStart[unit.index + 1] = at;
    }
    List<List<UnitModel>> groups = new ArrayList<>();
    for (int[] component : StrongComponents.of(rowStart, columns, entry -> true, units.length)) {
      List<UnitModel> members = new ArrayList<>();
      for (int index : component) {
        members.add(units[index]);
      }
      groups.add(members);
    }
    return groups;
  }

  static boolean isLoop(List<UnitModel> group, Dependence dependence) {
    boolean loop = group.size() > 1;
    for (MaterialStream stream : incoming(group.get(0))) {
      loop |= dependence.of(stream) == group.get(0);
    }
    return loop;
  }

  /** The streams into all of a unit's inlets. */
  static List<MaterialStream> incoming(UnitModel unit) {
    List<MaterialStream> streams = new ArrayList<>();
    for (Inlet inlet : unit.inlets) {
      Collections.addAll(streams, inlet.incoming);
    }
    return streams;
  }
}
