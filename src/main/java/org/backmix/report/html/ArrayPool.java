package org.backmix.report.html;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.chart.Thinning;
import org.backmix.output.Json;
import org.jspecify.annotations.Nullable;

/**
 * The page's numbers: arrays of little-endian 32-bit floats in Base64, which give seven digits in
 * under six characters. The rest of the page's data refers to them by index, and equal arrays are
 * stored once.
 */
final class ArrayPool {
  private final List<String> arrays = new ArrayList<>();
  private final Map<String, Integer> indices = new HashMap<>();
  private final IdentityHashMap<double[], Integer> known = new IdentityHashMap<>();
  private final IdentityHashMap<double[], Thinned> thinned = new IdentityHashMap<>();

  private record Thinned(double[] x, List<Integer> line) {}

  /** The object as JSON, with the arrays added. They are most of it, and need no escaping. */
  String json(Map<String, @Nullable Object> object) {
    String list = arrays.isEmpty() ? "" : '"' + String.join("\",\"", arrays) + '"';
    return "{\"arrays\":[" + list + "]," + Json.compact(object).substring(1);
  }

  int add(double[] values) {
    Integer index = known.get(values);
    if (index == null) {
      float[] floats = new float[values.length];
      for (int i = 0; i < floats.length; i++) {
        floats[i] = (float) values[i];
      }
      ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * floats.length);
      bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(floats);
      String text = Base64.getEncoder().encodeToString(bytes.array());
      index = indices.get(text);
      if (index == null) {
        index = arrays.size();
        arrays.add(text);
        indices.put(text, index);
      }
      known.put(values, index);
    }
    return index;
  }

  /** The indices of a curve's x and y, in no more than about this many numbers of its own. */
  List<Integer> line(double[] x, double[] y, int numbers) {
    if (x.length <= numbers) {
      return List.of(add(x), add(y));
    }
    Thinned before = thinned.get(y);
    if (before != null && Arrays.equals(before.x, x)) {
      return before.line;
    }
    int[] kept = Thinning.keep(x, y, numbers / 2);
    List<Integer> line = List.of(add(Thinning.pick(x, kept)), add(Thinning.pick(y, kept)));
    thinned.put(y, new Thinned(x, line));
    return line;
  }
}
