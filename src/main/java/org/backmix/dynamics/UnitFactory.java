package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.backmix.dynamics.cells.FlowReactor;
import org.backmix.dynamics.exchanger.ExchangerModel;
import org.backmix.dynamics.flowsheet.PressureOrigins;
import org.backmix.dynamics.heater.HeaterModel;
import org.backmix.dynamics.junction.CompressorModel;
import org.backmix.dynamics.junction.FlowSplitterModel;
import org.backmix.dynamics.junction.SeparatorModel;
import org.backmix.dynamics.junction.SplitterModel;
import org.backmix.dynamics.parcel.LumpedTube;
import org.backmix.dynamics.parcel.MovingGridTube;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.dynamics.unit.UnitModel;
import org.backmix.dynamics.vessel.VesselModel;
import org.backmix.model.Drive;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.plugflow.TubeContents;
import org.backmix.tube.Grid;

/** The one place where a kind of unit is matched with its equations. */
final class UnitFactory implements Unit.Visitor<UnitModel> {
  final List<MovingGridTube> movingTubes = new ArrayList<>();
  final List<LumpedTube> lumpedTubes = new ArrayList<>();
  private final FluidModel fluid;
  private final Numbering numbering;
  private final Map<String, Grid> grids;
  private final Map<String, ? extends TubeContents> contents;
  private final int clockAt;
  private final double tolerance;

  UnitFactory(
      FluidModel fluid,
      Numbering numbering,
      Map<String, Grid> grids,
      Map<String, ? extends TubeContents> contents,
      int clockAt,
      double tolerance) {
    this.fluid = fluid;
    this.numbering = numbering;
    this.grids = grids;
    this.contents = contents;
    this.clockAt = clockAt;
    this.tolerance = tolerance;
  }

  @Override
  public UnitModel batch(Unit.Batch unit) {
    return VesselModel.of(unit, fluid, numbering);
  }

  @Override
  public UnitModel semibatch(Unit.Semibatch unit) {
    return VesselModel.of(unit, fluid, numbering);
  }

  @Override
  public UnitModel tanks(Unit.Tanks unit) {
    return new FlowReactor(unit, compressible(unit), fluid, numbering);
  }

  @Override
  public UnitModel tube(Unit.Pfr unit) {
    Grid grid = grids.get(unit.name());
    if (grid != null) {
      return new FlowReactor(unit, grid, compressible(unit), fluid, numbering);
    }
    if (GridChoice.couplesParcels(fluid.plant(), unit)) {
      throw new IllegalArgumentException(unit.name() + " needs a fixed grid");
    }
    TubeContents moving = contents.get(unit.name());
    if (moving != null) {
      movingTubes.add(new MovingGridTube(unit, moving, clockAt, fluid));
      return movingTubes.get(movingTubes.size() - 1);
    }
    lumpedTubes.add(new LumpedTube(unit, fluid, numbering, tolerance));
    return lumpedTubes.get(lumpedTubes.size() - 1);
  }

  @Override
  public UnitModel mixer(Unit.Mixer unit) {
    return new SplitterModel(unit, fluid);
  }

  @Override
  public UnitModel splitter(Unit.Splitter unit) {
    return new SplitterModel(unit, fluid);
  }

  @Override
  public UnitModel flowSplitter(Unit.FlowSplitter unit) {
    return new FlowSplitterModel(unit, fluid);
  }

  @Override
  public UnitModel recycler(Unit.Recycler unit) {
    return new SplitterModel(unit, fluid);
  }

  @Override
  public UnitModel separator(Unit.Separator unit) {
    return new SeparatorModel(unit, fluid);
  }

  @Override
  public UnitModel compressor(Unit.Compressor unit) {
    return new CompressorModel(unit, fluid);
  }

  @Override
  public UnitModel heater(Unit.Heater unit) {
    return new HeaterModel(unit, fluid);
  }

  @Override
  public UnitModel exchanger(Unit.Exchanger unit) {
    return new ExchangerModel(unit, fluid);
  }

  /** Whether the pressure or the held temperature of a gas in this reactor can vary. */
  private boolean compressible(Unit.Reactor unit) {
    if (!fluid.gas) {
      return false;
    }
    Plant plant = fluid.plant();
    Drive.Parts moving = plant.drive() == null ? Drive.Parts.NONE : plant.drive().moving();
    return moving.properties()
        || (unit.is(Unit.Trait.ISOTHERMAL) && moving.units().contains(plant.units().indexOf(unit)))
        || !PressureOrigins.ofInlet(plant, unit.name()).isEmpty();
  }
}
