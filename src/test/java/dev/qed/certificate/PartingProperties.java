package dev.qed.certificate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Small eliminations of the kinds that are proved in parts when they are large. Both checkers read
 * each proof.
 */
class PartingProperties {
  private static final List<String> FREE = List.of("p", "q");

  private static String number(int value) {
    return value < 0 ? "(- " + -value + ")" : Integer.toString(value);
  }

  /** Of so many of the names, each with a factor up to {@code most}. */
  private static String sum(Random random, List<String> names, int count, int most) {
    List<String> shuffled = new ArrayList<>(names);
    Collections.shuffle(shuffled, random);
    return shuffled.stream()
        .limit(count)
        .map(name -> "(* %s %s)".formatted(number(random.nextInt(-most, most + 1)), name))
        .collect(Collectors.joining(" ", "(+ ", ")"));
  }

  private static String bounds(Random random, List<String> own, int count) {
    List<String> names = Stream.concat(own.stream(), FREE.stream()).toList();
    return repeated(
        count, i -> "(<= %s %d)".formatted(sum(random, names, 3, 7), random.nextInt(5, 40)));
  }

  private static String repeated(int count, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(" "));
  }

  private static String bind(String quantifier, List<String> names, String sort, String body) {
    String variables = repeated(names.size(), i -> "(" + names.get(i) + " " + sort + ")");
    return "(" + quantifier + " (" + variables + ") " + body + ")";
  }

  private static void assertProved(String sort, String formula) {
    BothCheckers.eliminationInParts(
        repeated(FREE.size(), i -> "(declare-const " + FREE.get(i) + " " + sort + ")"), formula);
  }

  @Property(tries = 15)
  void lattices(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> own = List.of("a", "b", "c", "d");
    String equations = repeated(2, i -> "(= " + sum(random, own, 4, 15) + " " + FREE.get(i) + ")");
    String body =
        "(and " + equations + " (<= 0 a) (<= 0 b) (<= 0 c) " + bounds(random, own, 3) + ")";
    assertProved("Int", bind("exists", own, "Int", body));
  }

  @Property(tries = 15)
  void polytopes(@ForAll long seed) {
    List<String> own = List.of("a", "b", "c", "d", "e");
    String body = "(and " + bounds(new Random(seed), own, 18) + ")";
    assertProved("Real", bind("exists", own, "Real", body));
  }

  @Property(tries = 8)
  void unrolledLoops(@ForAll long seed) {
    Random random = new Random(seed);
    int rounds = 5;
    String branches =
        repeated(
            3,
            i ->
                "(and (<= %s %d) (= x# (+ x@ %s)) (= y# (+ y@ %s)))"
                    .formatted(
                        List.of("(- x@ y@)", "(- y@ x@)", "y@").get(i),
                        random.nextInt(2, 8),
                        number(random.nextInt(-2, 4)),
                        number(random.nextInt(-2, 4))));
    String steps =
        repeated(
            rounds, i -> "(or " + branches.replace("@", "" + i).replace("#", "" + (i + 1)) + ")");
    List<String> own =
        IntStream.rangeClosed(0, rounds).boxed().flatMap(i -> Stream.of("x" + i, "y" + i)).toList();
    String body =
        "(and (= x0 0) (<= 0 y0 p) " + steps + " (= q (+ x" + rounds + " y" + rounds + ")))";
    assertProved("Int", bind("exists", own, "Int", body));
  }

  @Property(tries = 8)
  void games(@ForAll boolean integer, @ForAll long seed) {
    Random random = new Random(seed);
    String sort = integer ? "Int" : "Real";
    List<String> own = List.of("a", "b", "c", "d");
    String wins = "(and " + repeated(4, i -> "(or " + bounds(random, own, 3) + ")") + ")";
    String reply =
        bind("forall", List.of("c", "d"), sort, "(=> (and (<= 0 c p) (<= 0 d q)) " + wins + ")");
    assertProved(
        sort, bind("exists", List.of("a", "b"), sort, "(and (<= 0 a q) (<= 0 b p) " + reply + ")"));
  }
}
