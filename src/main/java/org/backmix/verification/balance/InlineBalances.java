package org.backmix.verification.balance;

import java.util.ArrayList;
import java.util.List;
import org.backmix.model.Feed;
import org.backmix.model.Unit;
import org.backmix.result.StreamState;

/** What leaves each outlet of a unit that holds no fluid, given what enters each inlet. */
public final class InlineBalances implements Unit.Visitor<List<StreamState>> {
  /** A liquid with this share of the richest feed's concentration is as good as pure solvent. */
  private static final double SOLVENT = 1e-6;

  private final CheckContext context;
  private final List<StreamState> inlets;
  private final StreamState inlet;

  private InlineBalances(CheckContext context, List<StreamState> inlets) {
    this.context = context;
    this.inlets = inlets;
    inlet = inlets.get(0);
  }

  public static List<StreamState> outlets(
      CheckContext context, Unit unit, List<StreamState> inlets) {
    return unit.accept(new InlineBalances(context, inlets));
  }

  @Override
  public List<StreamState> mixer(Unit.Mixer unit) {
    return inlets;
  }

  @Override
  public List<StreamState> splitter(Unit.Splitter unit) {
    List<StreamState> parts = new ArrayList<>();
    for (double fraction : unit.fractions()) {
      parts.add(StreamSums.share(inlet, fraction));
    }
    return parts;
  }

  @Override
  public List<StreamState> flowSplitter(Unit.FlowSplitter unit) {
    double drawn = StreamSums.total(unit.flows());
    double all = Math.max(drawn, inlet.flow());
    List<StreamState> parts = new ArrayList<>();
    for (int i = 0; i < unit.flows().length; i++) {
      double wanted = i == unit.rest() ? all - drawn : unit.flows()[i];
      parts.add(StreamSums.share(inlet, all == 0 ? 0 : wanted / all));
    }
    return parts;
  }

  @Override
  public List<StreamState> recycler(Unit.Recycler unit) {
    double ratio = unit.ratio();
    return List.of(
        StreamSums.share(inlet, 1 / (ratio + 1)), StreamSums.share(inlet, ratio / (ratio + 1)));
  }

  @Override
  public List<StreamState> separator(Unit.Separator unit) {
    double[] passed = StreamSums.molarFlows(inlet);
    double[] recovered = new double[passed.length];
    double all = 0;
    double taken = 0;
    for (int s = 0; s < passed.length; s++) {
      recovered[s] = unit.recover()[s] * passed[s];
      all += Math.abs(passed[s]);
      taken += Math.abs(recovered[s]);
      passed[s] -= recovered[s];
    }
    double fraction =
        !Double.isNaN(unit.flowFraction()) ? unit.flowFraction() : byMoles(taken, all);
    double pressure = StreamSums.pressure(context, inlet);
    return List.of(
        StreamSums.carrying(
            context, passed, (1 - fraction) * inlet.flow(), inlet.temperature(), pressure),
        StreamSums.carrying(
            context, recovered, fraction * inlet.flow(), inlet.temperature(), pressure));
  }

  /** The share of the moles, which by definition fades to none as a liquid becomes pure solvent. */
  private double byMoles(double taken, double all) {
    double richest = 0;
    for (Feed feed : context.plant().feeds()) {
      richest = Math.max(richest, StreamSums.total(feed.concentrations()));
    }
    for (int s = 0; richest == 0 && s < context.species(); s++) {
      richest = context.accuracy().peak(s);
    }
    return all > 0
        ? taken
            / Math.hypot(all, context.plant().fluid().gas() ? 0 : SOLVENT * richest * inlet.flow())
        : 0;
  }

  @Override
  public List<StreamState> conditioner(Unit.Conditioner unit) {
    return List.of(
        switch (unit.kind().word()) {
          case "heater" -> StreamSums.heated(context, inlet, unit.setting("temperature"));
          case "compressor" ->
              StreamSums.carrying(
                  context,
                  StreamSums.molarFlows(inlet),
                  inlet.flow(),
                  inlet.temperature(),
                  unit.setting("pressure"));
          default -> throw new IllegalArgumentException("no balance for a " + unit.type());
        });
  }

  @Override
  public List<StreamState> exchanger(Unit.Exchanger unit) {
    EffectivenessNtu exchange = EffectivenessNtu.of(context, unit, inlet, inlets.get(1));
    return List.of(exchange.hot(), exchange.cold());
  }

  @Override
  public List<StreamState> batch(Unit.Batch unit) {
    throw holdsFluid(unit);
  }

  @Override
  public List<StreamState> semibatch(Unit.Semibatch unit) {
    throw holdsFluid(unit);
  }

  @Override
  public List<StreamState> tanks(Unit.Tanks unit) {
    throw holdsFluid(unit);
  }

  @Override
  public List<StreamState> tube(Unit.Pfr unit) {
    throw holdsFluid(unit);
  }

  private static IllegalArgumentException holdsFluid(Unit unit) {
    return new IllegalArgumentException("'" + unit.name() + "' holds fluid");
  }
}
