package org.backmix.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.backmix.input.Samples.EVERYTHING;
import static org.backmix.input.Samples.GAS;
import static org.backmix.input.Samples.TANK;
import static org.backmix.input.Samples.edit;
import static org.backmix.input.Samples.errors;
import static org.backmix.input.Samples.read;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.backmix.input.yaml.InputLimits;
import org.backmix.model.Feed;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.error.InputException;
import org.junit.jupiter.api.Test;

/** Damaged and oversized files give a scenario or a located error, and nothing else. */
class HostileInputTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 6000);
  private static final String[] PIECES =
      "|0|-1|1e308|1e-308|1e99|1/0|rest|feed|steady|gas|A|k|n|T|t|V|q|mix|tube|waste|inert|[]|{}|[1, 2]|{a: 1}|~|*x|&x |: |, |- |\n|\t|\"|'|(|^|->|=|+-|%|.|#|°|😀|\"\\uFFFF\"|!!int |? "
          .split("\\|", -1);

  private static String damaged(Random random) {
    String text = random.nextInt(3) == 0 ? GAS : EVERYTHING;
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int from = random.nextInt(text.length());
      int to = Math.min(text.length(), from + random.nextInt(3));
      int kind = random.nextInt(5);
      if (kind == 0) {
        from = text.lastIndexOf('\n', from) + 1;
        to = Math.max(from, text.indexOf('\n', from));
      } else if (kind > 1 && text.indexOf(": ", from) > 0) {
        from = text.indexOf(": ", from) + 2;
        to = from;
        while (to < text.length()
            && ",}\n{[".indexOf(text.charAt(to)) < 0
            && !(kind == 2 && text.charAt(to) == ' ')) {
          to++;
        }
      }
      text =
          text.substring(0, from)
              + (kind == 0 ? "" : PIECES[random.nextInt(PIECES.length)])
              + text.substring(to);
    }
    return text;
  }

  private static DoubleStream numbers(Plant plant) {
    DoubleStream.Builder all = DoubleStream.builder();
    plant.parameters().values().forEach(all::add);
    for (Feed feed : plant.feeds()) {
      all.add(feed.flow()).add(feed.temperature()).add(Arrays.stream(feed.concentrations()).sum());
    }
    for (Unit.Reactor reactor : plant.reactors()) {
      all.add(reactor.volume())
          .add(reactor.initial().temperature())
          .add(Arrays.stream(reactor.initial().concentrations()).sum());
    }
    for (Reaction reaction : plant.reactions()) {
      if (reaction.law() instanceof RateLaw.MassAction law) {
        all.add(law.forward().k().value())
            .add(law.reverse() == null ? 0 : law.reverse().k().value());
      }
    }
    return all.build();
  }

  @Test
  void aDamagedFileGivesFiniteNumbersOrALocatedError() {
    Random random = new Random(6);
    int read = 0;
    for (int i = 0; i < ROUNDS; i++) {
      String text = damaged(random);
      try {
        assertThat(numbers(read(text).plant()).allMatch(Double::isFinite)).as(text).isTrue();
        read++;
      } catch (InputException refused) {
        assertThat(refused.problems())
            .as(text)
            .isNotEmpty()
            .allMatch(p -> p.at().line() >= 1 && p.at().column() >= 1);
      } catch (RuntimeException crash) {
        throw new AssertionError(text, crash);
      }
    }
    assertThat(read).isGreaterThan(ROUNDS / 50);
  }

  private static String repeat(int times, IntFunction<String> line) {
    return IntStream.range(0, times).mapToObj(line).collect(Collectors.joining());
  }

  @Test
  void eachLimitIsStated() {
    assertThatThrownBy(() -> read("#".repeat(9 << 20))).hasMessageContaining("limit is 8 MB");
    assertThatThrownBy(() -> read("units: " + "[".repeat(100_000)))
        .hasMessageContaining("limit is 50 levels");
    String laughs =
        "a0: &a0 [x, x]\n"
            + repeat(60, i -> "a" + (i + 1) + ": &a" + (i + 1) + " [*a" + i + ", *a" + i + "]\n");
    assertThatThrownBy(() -> read(laughs)).hasMessageContaining("limit is 1000000");
    assertThatThrownBy(() -> read("units: &a [*a]")).hasMessageContaining("no anchor");
    assertThatThrownBy(() -> read(edit(TANK, "cstr", "cascade, tanks: 2e9")))
        .hasMessageContaining("limit is 500000");
    assertThat(errors(TANK + repeat(1000, i -> "key" + i + ": 1\n")))
        .hasSize(InputLimits.MESSAGES + 1);
  }

  @Test
  void longChainsOfUnitsAndParametersNeedNoStack() {
    int n = 10_000;
    String text =
        "parameters:\n"
            + repeat(n, i -> "  V" + i + ": V" + (i + 1) + "\n")
            + "  V"
            + n
            + ": 1 m3\n"
            + "feeds: {fresh: {flow: 1 L/s}}\nunits:\n"
            + repeat(n, i -> "  u" + i + ": {type: cstr, volume: V0}\n")
            + "streams: fresh"
            + repeat(n, i -> " -> u" + i)
            + " -> product";
    assertThat(read(text).with(Map.of("V" + n, 2.0)).plant().reactors())
        .hasSize(n)
        .allMatch(tank -> tank.volume() == 2);
  }
}
