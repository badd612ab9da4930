package org.backmix.graph;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Some values of a graph, compiled as a function of some of its leaves, the states. Whatever does
 * not depend on those is found again only when the {@link Binding} changes. Threads may share it.
 */
public final class Program {
  private static final AtomicLong COMPILED = new AtomicLong();

  private final List<Scalar> values;
  private final int[] states;
  private final int[] results;
  private final List<Scalar> parameters;
  private final int[] parameterRegisters;
  private final List<Stage> setUp;
  private final List<Stage> stages;
  private final double[] constants;
  private final List<Row> rows;

  public Program(Graph graph, List<Scalar> states, List<Scalar> values) {
    COMPILED.incrementAndGet();
    this.values = List.copyOf(values);
    Compiler compiler = new Compiler(graph, states);
    Set<Scalar> given = new HashSet<>(states);
    List<Order.Step> order = Order.of(values, given::contains);
    Set<Scalar> varying = Order.following(states, order);
    List<Order.Step> once = new ArrayList<>();
    List<Order.Step> often = new ArrayList<>();
    for (Order.Step step : order) {
      (varying.contains(step.nodes().get(0)) ? often : once).add(step);
    }
    setUp = compiler.stages(once, false);
    stages = compiler.stages(often, true);
    this.states = compiler.registers(states);
    results = compiler.registers(values);
    parameters = List.copyOf(compiler.parameters);
    parameterRegisters = compiler.registers(parameters);
    constants = compiler.constants();
    rows = compiler.rows();
  }

  /** How many programs this process has compiled. It must not grow with the size of a study. */
  public static long compiled() {
    return COMPILED.get();
  }

  public Evaluator open(Binding binding) {
    return new Evaluator(binding);
  }

  /** A program at work, for one thread. Arrays hold each state or value in turn, lane by lane. */
  public final class Evaluator {

    Registers registers;
    private Stage.Task[] once;
    private Stage.Task[] often;
    private int version = -1;
    private int shape;

    private Evaluator(Binding binding) {
      allocate(binding, 1);
    }

    private void allocate(Binding binding, int room) {
      registers = new Registers(binding, constants, rows, room);
      once = Stage.open(setUp, registers);
      often = Stage.open(stages, registers);
      shape = binding.shape;
    }

    public void evaluate(double[] y, double[] out) {
      run(y);
      registers.store(results, out);
    }

    /** Writes so many of the first values, as they were last evaluated. */
    public void store(int count, double[] out) {
      store(0, count, out, 0);
    }

    /** Writes those from one up to another, from a place on. */
    public void store(int from, int to, double[] out, int at) {
      registers.store(results, from, to, out, at);
    }

    public void store(double[] out) {
      registers.store(results, out);
    }

    /** The values as they were last evaluated, in a new array. */
    public double[] values() {
      double[] out = new double[registers.binding.length(values)];
      store(out);
      return out;
    }

    public double[] at(double[] y) {
      run(y);
      return values();
    }

    /** Evaluates it, and leaves the values for {@link #value}. */
    public void run(double[] y) {
      if (version != registers.binding.version) {
        takeParameters();
      }
      registers.load(states, y);
      Stage.run(often);
    }

    /** Whether it was last evaluated at these states, and with the binding as it is. */
    public boolean isAt(double[] y) {
      return version == registers.binding.version && registers.hold(states, y);
    }

    /** One of the values, when it was last evaluated. */
    public double value(int index, int lane) {
      return registers.get(results[index], lane);
    }

    int[] results() {
      return results;
    }

    private void takeParameters() {
      Binding binding = registers.binding;
      version = binding.version;
      if (shape != binding.shape && !registers.fit()) {
        allocate(binding, 2);
      }
      shape = binding.shape;
      for (int k = 0; k < parameterRegisters.length; k++) {
        int register = parameterRegisters[k];
        if (register >= 0) {
          registers.scalars[register] = binding.get(parameters.get(k));
        } else {
          double[] lanes = binding.lanes(parameters.get(k));
          System.arraycopy(lanes, 0, registers.lanes(register), 0, lanes.length);
        }
      }
      Stage.run(once);
    }
  }
}
