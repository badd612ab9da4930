package org.backmix.graph;

import java.util.List;

/** A part of a compiled program. Threads share it, and each opens it on registers of its own. */
interface Stage {
  Task open(Registers registers);

  /** A stage at work. */
  abstract class Task {
    private final int[] widths;
    private final int row;

    Task(Registers registers, Row row) {
      widths = registers.binding.widths;
      this.row = row.index;
    }

    /** One that runs once, whatever the widths are. */
    Task() {
      widths = new int[] {1};
      row = 0;
    }

    /** The lanes that its row has now. */
    final int width() {
      return widths[row];
    }

    /** Finds its values in these lanes. */
    abstract void run(int from, int to);
  }

  static Task[] open(List<Stage> stages, Registers registers) {
    Task[] tasks = new Task[stages.size()];
    for (int i = 0; i < tasks.length; i++) {
      tasks[i] = stages.get(i).open(registers);
    }
    return tasks;
  }

  static void run(Task[] tasks) {
    for (Task task : tasks) {
      task.run(0, task.width());
    }
  }
}
