package org.backmix.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backmix.solver.Newton;
import org.backmix.solver.linear.Linearisable;
import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * Solves z = g(z) for the tears of a cycle, such as the flow round a loop. If it will not close,
 * its values are left as not a number.
 *
 * @param body finds g
 * @param slopes then finds what the edges read
 * @param remembers whether to start from the last solution, and not from the guesses
 */
record CycleStage(
    int[] tears,
    int[] definitions,
    int[] guesses,
    int[] sizes,
    List<Stage> body,
    List<Stage> slopes,
    Edges edges,
    int[] reads,
    boolean remembers)
    implements Stage {
  private static final double CLOSED = 1e-12;

  /** Rounding in a long tube may stop the iteration this many times short of that. */
  private static final double NOISE = 1e4;

  private static final int MOST_ITERATIONS = 40;
  private static final int FIRST_SWEEPS = 2;
  private static final int MOST_SHAPES = 64;

  @Override
  public Task open(Registers registers) {
    Task[] bodyTasks = Stage.open(body, registers);
    Task[] slopeTasks = Stage.open(slopes, registers);
    List<Row> rows = edges.rows();
    return new Task() {
      /** By the widths of the rows that the cycle passes through. */
      private final Map<List<Integer>, Solver> solvers = new HashMap<>();

      private Solver solver = solver();
      private int shape = registers.binding.shape;

      private Solver solver() {
        if (solvers.size() > MOST_SHAPES) {
          solvers.clear();
        }
        return solvers.computeIfAbsent(
            rows.stream().map(registers.binding::width).toList(),
            key -> new Solver(CycleStage.this, registers, bodyTasks, slopeTasks));
      }

      @Override
      void run(int from, int to) {
        if (shape != registers.binding.shape && !rows.isEmpty()) {
          shape = registers.binding.shape;
          solver = solver();
        }
        solver.run();
      }
    };
  }

  private static final class Solver implements Newton.Equations, Linearisable {
    private final CycleStage cycle;
    private final Registers registers;
    private final Task[] body;
    private final Task[] slopes;
    private final Edges.Writer writer;
    private final Newton newton;
    private final double[] z;
    private final double[] guess;
    private final double[] size;

    /**
     * In rows a step costs more than a residual, so a small residual ends the iteration by itself.
     */
    private final boolean inRows;

    private @Nullable Linearisation jacobian;

    /** The binding's version when it was last solved; negative if it was not. */
    private int solvedAt = -1;

    Solver(CycleStage cycle, Registers registers, Task[] body, Task[] slopes) {
      this.cycle = cycle;
      this.registers = registers;
      this.body = body;
      this.slopes = slopes;
      writer = cycle.edges.open(registers, cycle.reads);
      inRows = cycle.edges.rows().stream().anyMatch(row -> row.group > 0);
      z = new double[writer.states];
      guess = new double[z.length];
      size = new double[z.length];
      newton = new Newton(this, z.length, z.length + writer.algebraics);
    }

    void run() {
      registers.store(cycle.guesses, guess);
      registers.store(cycle.sizes, size);
      boolean warm = cycle.remembers && solvedAt >= 0;
      boolean factored = jacobian != null && solvedAt == registers.binding.version;
      boolean closed = (warm && newton.solve(z, factored, MOST_ITERATIONS, NOISE)) || closeAfresh();
      solvedAt = closed ? registers.binding.version : -1;
      if (!closed) {
        Arrays.fill(z, Double.NaN);
      }
      registers.load(cycle.tears, z);
      if (!closed || !cycle.remembers) {
        Stage.run(body);
      }
    }

    /**
     * A link has no guess, so it starts as what comes round to it, as in a flowsheet solved by
     * hand.
     */
    private boolean closeAfresh() {
      System.arraycopy(guess, 0, z, 0, z.length);
      double[] change = new double[z.length];
      for (int sweep = 0; sweep < FIRST_SWEEPS; sweep++) {
        residual(z, change);
        for (int i = 0; i < z.length; i++) {
          z[i] += size[i] == 0 && Double.isFinite(change[i]) ? change[i] : 0;
        }
      }
      return newton.solve(z, false, MOST_ITERATIONS, NOISE);
    }

    /**
     * What a step cancels to rounding is zero, so that a flow which has stopped is exactly none.
     */
    @Override
    public boolean advance(double[] x, double[] step, int count) {

      for (int i = 0; i < count; i++) {
        double moved = x[i] + step[i];
        x[i] =
            Math.abs(moved) <= CLOSED * (Math.abs(x[i]) + (guess[i] == 0 ? size[i] : 0))
                ? 0
                : moved;
      }
      return true;
    }

    @Override
    public void residual(double[] x, double[] f) {
      registers.load(cycle.tears, x);
      Stage.run(body);
      registers.store(cycle.definitions, f);
      boolean closed = inRows;
      for (int i = 0; i < x.length; i++) {
        f[i] -= x[i];
        closed &= Math.abs(f[i]) <= CLOSED * (Math.abs(x[i]) + (x[i] == 0 ? 0 : size[i]));
      }
      if (closed) {
        Arrays.fill(f, 0);
      }
    }

    @Override
    public Linearisation linearise(double[] x) {
      Stage.run(slopes);
      jacobian = jacobian == null ? new Linearisation(this, x) : jacobian;
      jacobian.evaluate(x);
      jacobian.factor(1);
      return jacobian;
    }

    @Override
    public void scales(double[] x, double[] step, double[] scales) {
      for (int i = 0; i < x.length; i++) {
        scales[i] = CLOSED * (Math.abs(x[i]) + Math.abs(step[i]) + size[i]);
      }
    }

    @Override
    public void partials(double[] y, Partials partials) {
      writer.write(partials);
    }

    @Override
    public int getDimension() {
      return z.length;
    }

    @Override
    public int quadratures() {
      return 0;
    }

    @Override
    public int algebraics() {
      return writer.algebraics;
    }
  }
}
