package org.backmix.solver;

import java.util.Arrays;

/** A growing list of ints. */
final class IntList {
  private static final int[] NONE = {};
  int[] items = NONE;
  int size;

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
