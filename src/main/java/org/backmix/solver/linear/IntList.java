package org.backmix.solver.linear;

import java.util.Arrays;

/** A growing list of ints. */
final class IntList {
  private static final int[] NONE = {};
  int[] items = NONE;
  int size;

  static IntList[] many(int count) {
    IntList[] lists = new IntList[count];
    for (int i = 0; i < count; i++) {
      lists[i] = new IntList();
    }
    return lists;
  }

  void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, Math.max(8, size + size / 2));
    }
    items[size++] = item;
  }

  /** Hands over the items and leaves the list empty. */
  int[] drain() {
    int[] all = size == items.length ? items : Arrays.copyOf(items, size);
    items = NONE;
    size = 0;
    return all;
  }
}
