package org.backmix.dynamics;

import java.util.Arrays;
import org.backmix.dynamics.elements.TubeAccuracy;
import org.backmix.dynamics.elements.TubeEquations;
import org.backmix.model.Unit;
import org.backmix.tube.Adaptation;
import org.backmix.tube.Carrier;
import org.backmix.tube.Mesh;
import org.backmix.tube.Motion;
import org.backmix.tube.Resolution;
import org.backmix.tube.TubeFields;

/** A tube on elements in one network: its mesh, and where its fields lie in the state. */
public final class MeshedTube {
  final Unit.Pfr unit;
  final TubeEquations equations;
  public final TubeAccuracy accuracy;

  /** The index of its first state among the model's. */
  final int firstState;

  private final Network network;

  /** Where {@link FlowWatch#ofTubes} has its values. */
  private final int watched;

  /** Where the widths are states, these are only the ones that it was last given. */
  private Mesh mesh;

  MeshedTube(
      Network network,
      Unit.Pfr unit,
      TubeEquations equations,
      TubeAccuracy accuracy,
      Mesh mesh,
      int firstState,
      int watched) {
    this.network = network;
    this.unit = unit;
    this.equations = equations;
    this.accuracy = accuracy;
    this.mesh = mesh;
    this.firstState = firstState;
    this.watched = watched;
    equations.bind(network.binding, mesh);
  }

  public String name() {
    return unit.name();
  }

  /** Whether the scenario sets its elements. */
  public boolean isFixed() {
    return unit.cells() > 0;
  }

  public boolean isDispersed() {
    return unit.dispersed();
  }

  /** Whether its edges can move. */
  public boolean tracks() {
    return equations.tracking;
  }

  public Mesh mesh() {
    return mesh;
  }

  void setMesh(Mesh next) {
    mesh = next;
    equations.bind(network.binding, next);
  }

  /** Its part of a state, which is not copied. */
  public TubeFields fields(double[] y) {
    int count = equations.carriers.size();
    int[] offsets = network.layout.offsets;
    Mesh now =
        tracks()
            ? mesh.withWidths(
                Arrays.copyOfRange(y, offsets[firstState + count], offsets[firstState + count + 1]))
            : mesh;
    return new TubeFields(equations.element, now, equations.carriers, y, offsets[firstState]);
  }

  /** Writes fields that are on its mesh into a state. */
  void write(TubeFields fields, double[] y) {
    int at = network.layout.offsets[firstState];
    System.arraycopy(fields.values(), fields.start(), y, at, fields.length());
    if (tracks()) {
      System.arraycopy(fields.mesh().widths(), 0, y, at + fields.length(), fields.mesh().size());
    }
  }

  /** Each field in what enters; not a number if nothing does, or if dispersion blurs it. */
  public double[] entering(double[] y) {
    return sharp(network.values(equations, () -> equations.entering, y));
  }

  private double[] sharp(double[] entering) {
    for (int field = 0; unit.dispersed() && field < entering.length; field++) {
      entering[field] =
          equations.carriers.get(field) == Carrier.FLUID ? Double.NaN : entering[field];
    }
    return entering;
  }

  /** How well its mesh holds a steady state: above one, an element is too wide. */
  public double[] steadyExcess(double[] y) {
    TubeFields fields = fields(y);
    return new Resolution(fields, accuracy.allowedAtRest(fields, network::floor))
        .steadyExcess(entering(y));
  }

  /**
   * The largest jump at an edge, as a share of its field's size. On fixed cells that is about their
   * error.
   */
  public double largestGap(double[] y) {
    TubeFields fields = fields(y);
    double most = 0;
    for (int field = 0; field < fields.count(); field++) {
      double size =
          field < network.plant().species().size()
              ? network.levels().level(field)
              : fields.last(field, 0);
      for (int index = 1; index < mesh.size(); index++) {
        most =
            Math.max(
                most, Math.abs(fields.first(field, index) - fields.last(field, index - 1)) / size);
      }
    }
    return most;
  }

  /**
   * What its mesh needs at the state for which the network has just found these rates, this long
   * after an inlet could last have jumped.
   */
  public Adaptation adaptation(double[] y, double[] rates, double sinceJump) {
    TubeFields fields = fields(y);
    int count = fields.count();
    double[] entering = new double[count];
    Arrays.setAll(entering, field -> network.flows.ofTubes(watched + field, 0));
    double[] speeds = new double[mesh.size() + 1];
    Arrays.setAll(
        speeds, edge -> network.flows.ofTubes(watched + count + Math.min(2, edge + 1), edge - 1));
    accuracy.note(fields, entering);
    TubeFields changes = fields(rates);
    Motion motion =
        new Motion(
            changes,
            changes.mesh().widths(),
            speeds,
            network.flows.ofTubes(watched + count, 0),
            sharp(entering));
    return new Adaptation(
        new Resolution(fields, accuracy.allowed(fields)),
        motion,
        accuracy.rules(sinceJump * speeds[0]));
  }
}
