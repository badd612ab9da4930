package org.backmix.solver.linear;

import java.util.Arrays;

/** A priority queue of small integers whose keys may change. Ties go to the lower number. */
final class IndexedHeap {
  private final int[] heap;
  private final int[] place;
  private final long[] keys;
  private int size;

  IndexedHeap(int capacity) {
    heap = new int[capacity + 1];
    place = new int[capacity];
    keys = new long[capacity];
  }

  void put(int item, long key) {
    keys[item] = key;
    settle(item, place[item] == 0 ? ++size : place[item]);
  }

  int least() {
    return heap[1];
  }

  /** Hands over the items, in no useful order. None may be put again. */
  int[] drain() {
    int[] items = Arrays.copyOfRange(heap, 1, size + 1);
    size = 0;
    return items;
  }

  int removeLeast() {
    int least = heap[1];
    int last = heap[size--];
    if (size > 0) {
      settle(last, 1);
    }
    return least;
  }

  private void settle(int item, int from) {
    int at = from;
    for (; at > 1 && before(item, heap[at / 2]); at /= 2) {
      move(heap[at / 2], at);
    }
    for (int child = 2 * at; child <= size; child = 2 * at) {
      if (child < size && before(heap[child + 1], heap[child])) {
        child++;
      }
      if (!before(heap[child], item)) {
        break;
      }
      move(heap[child], at);
      at = child;
    }
    move(item, at);
  }

  private void move(int item, int to) {
    heap[to] = item;
    place[item] = to;
  }

  private boolean before(int a, int b) {
    return keys[a] < keys[b] || (keys[a] == keys[b] && a < b);
  }
}
