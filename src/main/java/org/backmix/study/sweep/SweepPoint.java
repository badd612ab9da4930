package org.backmix.study.sweep;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.backmix.model.Formula;
import org.backmix.model.Scenario;
import org.backmix.result.Monitor;
import org.backmix.result.Status;
import org.backmix.simulation.EndState;
import org.backmix.study.common.Route;
import org.backmix.study.common.TrialRunner;

/**
 * Where one case of a sweep ended.
 *
 * @param reached whether that is where it was asked to go
 * @param message why not, or why the state is unstable; else empty
 * @param values those recorded, in SI units
 * @param warnings those that hold at this point, and not at the file's own values
 */
record SweepPoint(
    Status status, boolean reached, String message, double[] values, List<String> warnings) {
  private static final int LONGEST_MESSAGE = 1000;

  /** The case on its own, with nothing carried over from its neighbours. */
  static SweepPoint of(
      Scenario scenario,
      Map<String, Double> settings,
      List<Formula> record,
      Route route,
      Monitor monitor) {
    try {
      Scenario alone = scenario.with(settings);
      EndState end = route.run(alone, monitor);
      if (end.status() == Status.FAILED) {
        return failed(end.message(), record.size());
      }
      double[] values = new double[record.size()];
      Arrays.setAll(values, i -> end.end().value(record.get(i)));
      List<String> warnings = new ArrayList<>(alone.warnings());
      warnings.removeAll(scenario.warnings());
      return new SweepPoint(
          end.status(), TrialRunner.reached(alone, end), end.message(), values, warnings);
    } catch (RuntimeException thrown) {
      return failed(TrialRunner.faultOf(thrown), record.size());
    }
  }

  private static SweepPoint failed(String message, int count) {
    double[] none = new double[count];
    Arrays.fill(none, Double.NaN);
    return new SweepPoint(Status.FAILED, false, message, none, List.of());
  }

  byte[] bytes() throws IOException {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    DataOutput out = new DataOutputStream(buffer);
    out.writeUTF(status.name());
    out.writeBoolean(reached);
    out.writeUTF(shortened(message));
    out.writeInt(values.length);
    for (double value : values) {
      out.writeDouble(value);
    }
    for (String warning : warnings) {
      out.writeUTF(shortened(warning));
    }
    return buffer.toByteArray();
  }

  private static String shortened(String text) {
    return text.substring(0, Math.min(LONGEST_MESSAGE, text.length()));
  }

  static SweepPoint of(byte[] bytes) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    Status status = Status.valueOf(in.readUTF());
    boolean reached = in.readBoolean();
    String message = in.readUTF();
    double[] values = new double[in.readInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readDouble();
    }
    List<String> warnings = new ArrayList<>();
    while (in.available() > 0) {
      warnings.add(in.readUTF());
    }
    return new SweepPoint(status, reached, message, values, warnings);
  }
}
