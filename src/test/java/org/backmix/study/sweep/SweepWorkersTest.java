package org.backmix.study.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.backmix.result.Monitor;
import org.backmix.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepWorkersTest {
  private final List<Integer> taken = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void handsOnThePointsInOrderThoughTheFirstFinishesLate(int threads) throws IOException {
    CompletableFuture<Integer> overtaken = new CompletableFuture<>();
    SweepWorkers.run(
        5,
        3000,
        threads,
        (n, monitor) -> {
          if (n == 100) {
            overtaken.complete(n);
          } else if (n == 5 && threads > 1) {
            overtaken.orTimeout(1, TimeUnit.MINUTES).join();
          }
          return point(n);
        },
        this::take,
        Monitor.NONE);
    assertThat(taken).isEqualTo(IntStream.range(5, 3000).boxed().toList());
  }

  @Test
  void stopsAtOnceWhenCancelled() {
    Monitor afterTen =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return taken.size() == 10;
          }
        };
    assertThatThrownBy(
            () -> SweepWorkers.run(0, 5000, 2, (n, inner) -> point(n), this::take, afterTen))
        .isInstanceOf(CancellationException.class);
    assertThat(taken).hasSize(10);
  }

  private static SweepPoint point(int n) {
    return new SweepPoint(Status.STEADY, true, "", new double[] {n}, List.of());
  }

  private void take(SweepPoint point) {
    taken.add((int) point.values()[0]);
  }
}
