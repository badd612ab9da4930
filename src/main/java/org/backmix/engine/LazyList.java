package org.backmix.engine;

import java.util.AbstractList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A list that is made when it is first read, so that a run without figures pays for no chart. */
final class LazyList<T> extends AbstractList<T> {
  private final Supplier<List<T>> source;
  private @Nullable List<T> items;

  LazyList(Supplier<List<T>> source) {
    this.source = source;
  }

  @Override
  public T get(int index) {
    return items().get(index);
  }

  @Override
  public int size() {
    return items().size();
  }

  private synchronized List<T> items() {
    if (items == null) {
      items = source.get();
    }
    return items;
  }
}
