package dev.qed.quantifier.instantiate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qed.budget.Budget;
import dev.qed.script.ScriptRunner;
import dev.qed.syntax.Limits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StructuralInductionTest {
  private static final String LISTS =
      """
      (declare-datatype L ((nil) (cons (head Int) (tail L))))
      (declare-datatype T ((leaf) (node (left T) (right T))))
      (define-fun-rec join ((x L) (y L)) L (ite (= x nil) y (cons (head x) (join (tail x) y))))
      (define-fun-rec onto ((x L) (y L)) L (ite (= x nil) y (onto (tail x) (cons (head x) y))))
      (define-fun-rec size ((x L)) Int (ite (= x nil) 0 (+ 1 (size (tail x)))))
      (define-fun-rec flip ((t T)) T (ite (= t leaf) leaf (node (flip (right t)) (flip (left t)))))
      (declare-const a L)(declare-const b L)
      """;

  private static String answers(String commands, long steps) {
    Budget budget = Budget.unlimited();
    StringBuilder out = new StringBuilder();
    budget.within(
        steps,
        () -> {
          new ScriptRunner(budget, Limits.DEFAULT, out).run(LISTS + commands);
          return out;
        });
    return out.toString().strip();
  }

  private static String refuting(String claim) {
    return "(assert (not " + claim + "))(check-sat)";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(= (join a nil) a)",
        "(>= (size a) 0)",
        "(= (size (onto a b)) (+ (size a) (size b)))",
        "(forall ((x L) (y L) (z L)) (= (join (join x y) z) (join x (join y z))))",
        "(forall ((x L) (n Int)) (=> (> n 0) (> (+ n (size x)) 0)))",
        "(forall ((t T)) (= (flip (flip t)) t))"
      })
  void itProvesWhatNoUnfoldingDoes(String claim) {
    assertThat(answers(refuting(claim), 20_000_000)).isEqualTo("unsat");
  }

  @Test
  void aLemmaSaysNothingOfTheNextCheck() {
    String first = "(push 1)" + refuting("(>= (size a) 0)") + "(pop 1)";
    assertThat(answers(first + refuting("(< (size a) 3)"), 20_000_000)).isEqualTo("unsat\nsat");
  }

  @Test
  void longListsAreFoundAndNoHypothesisStandsInTheirWay() {
    String sizes = "(assert (= (size a) (+ (size b) 100)))(check-sat)";
    assertThat(answers(sizes + "(assert (> (size b) 1))(check-sat)", 40_000_000))
        .isEqualTo("sat\nsat");
  }

  /** A list over a and b, and how to compute it. */
  private record Expression(String text, BinaryOperator<List<Integer>> value) {}

  private static Expression draw(Random random, int depth) {
    if (depth == 0 || random.nextInt(4) == 0) {
      return List.of(
              new Expression("a", (a, b) -> a),
              new Expression("b", (a, b) -> b),
              new Expression("nil", (a, b) -> List.of()))
          .get(random.nextInt(3));
    }
    Expression x = draw(random, depth - 1);
    Expression y = draw(random, depth - 1);
    boolean reverses = random.nextInt(3) == 0;
    return new Expression(
        "(%s %s %s)".formatted(reverses ? "onto" : "join", x.text, y.text),
        (a, b) -> {
          List<Integer> front = new ArrayList<>(x.value.apply(a, b));
          if (reverses) {
            Collections.reverse(front);
          }
          return Stream.concat(front.stream(), y.value.apply(a, b).stream()).toList();
        });
  }

  /** The claims are false only for long lists, so that induction is tried before one is found. */
  @Test
  void onlyTrueEquationsAreProved() {
    Random random = new Random(1);
    List<Integer> a = List.of(1, 2, 3);
    List<Integer> b = List.of(4, 5, 6);
    int proved = 0;
    for (int tried = 0; tried < 40; ) {
      Expression x = draw(random, 2);
      Expression y = draw(random, 2);
      boolean holds = x.value.apply(a, b).equals(y.value.apply(a, b));
      if (holds == (tried % 2 == 0) && !x.text.equals(y.text)) {
        tried++;
        String equation = "(= %s %s)".formatted(x.text, y.text);
        String claim = holds ? equation : "(or " + equation + " (< (size a) 40) (< (size b) 40))";
        String answer = answers(refuting(claim), 1_500_000);
        assertThat(answer).as(claim).isNotEqualTo(holds ? "sat" : "unsat");
        proved += answer.equals("unsat") ? 1 : 0;
      }
    }
    assertThat(proved).isGreaterThanOrEqualTo(12);
  }
}
