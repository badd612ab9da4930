package org.backmix.study.sweep;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.backmix.model.Formula;
import org.backmix.model.InputException;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.simulation.EndState;
import org.backmix.simulation.Simulator;
import org.backmix.simulation.Step;
import org.backmix.study.common.Trial;

/**
 * Where one case of a sweep ended.
 *
 * @param reached whether that is where it was asked to go
 * @param message why not, or why the state is unstable; else empty
 * @param values those recorded, in SI units
 */
record SweepPoint(Status status, boolean reached, String message, double[] values) {
  private static final int LONGEST_MESSAGE = 1000;

  /** The case on its own, with nothing carried over from its neighbours. */
  static SweepPoint of(
      Scenario scenario, Map<String, Double> settings, List<Formula> record, Monitor monitor) {
    try {
      Scenario alone = scenario.with(settings);
      // Only a march tells the time at which it ended.
      boolean timed = record.stream().anyMatch(formula -> formula.measures().containsKey("t"));
      EndState end =
          timed
              ? Simulator.follow(alone, monitor, network -> Step.Observer.NONE)
              : settle(alone, monitor);
      if (end.status() == Status.FAILED) {
        return failed(end.message(), record.size());
      }
      double[] values = new double[record.size()];
      Arrays.setAll(values, i -> end.end().value(record.get(i)));
      boolean missed =
          end.status() == Status.STEADY && alone.run().until() instanceof RunSettings.AtEvent;
      return new SweepPoint(end.status(), end.status().reached() && !missed, end.message(), values);
    } catch (InputException e) {
      return failed(e.problems().get(0).message(), record.size());
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      return failed("Backmix met a fault of its own (" + e + ")", record.size());
    }
  }

  private static EndState settle(Scenario alone, Monitor monitor) {
    Snapshot direct = Trial.onlyState(alone, monitor);
    return direct == null
        ? Simulator.settle(alone, monitor)
        : new EndState(Status.STEADY, "", true, direct);
  }

  private static SweepPoint failed(String message, int count) {
    double[] none = new double[count];
    Arrays.fill(none, Double.NaN);
    return new SweepPoint(Status.FAILED, false, message, none);
  }

  void write(DataOutput out) throws IOException {
    out.writeUTF(status.name());
    out.writeBoolean(reached);
    out.writeUTF(message.substring(0, Math.min(LONGEST_MESSAGE, message.length())));
    out.writeInt(values.length);
    for (double value : values) {
      out.writeDouble(value);
    }
  }

  static SweepPoint read(DataInput in) throws IOException {
    Status status = Status.valueOf(in.readUTF());
    boolean reached = in.readBoolean();
    String message = in.readUTF();
    double[] values = new double[in.readInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readDouble();
    }
    return new SweepPoint(status, reached, message, values);
  }
}
