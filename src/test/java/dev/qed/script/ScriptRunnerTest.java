package dev.qed.script;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qed.budget.Budget;
import dev.qed.budget.StopReason;
import dev.qed.syntax.Limits;
import java.io.IOException;
import java.io.Reader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptRunnerTest {
  private static final String HEADER =
      "(declare-const x Int)(declare-const r Real)(declare-const p Bool)(declare-const q Bool)\n";

  private final StringBuilder out = new StringBuilder();

  private String run(String script, Budget budget) {
    new ScriptRunner(budget, Limits.DEFAULT, out).run(script);
    return out.toString();
  }

  /** Lines are joined by commas, and an error is cut down to the word. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          (assert (< 2 x 4))(push 1)(assert (= x 5))(check-sat)(pop 1)(check-sat)(get-value (x)) @ unsat,sat,((x 3))
          (assert (= r (- 1.5)))(check-sat)(get-value (r (* 2 r) (> r 0))) @ sat,((r (- (/ 3.0 2.0))), ((* 2 r) (- 3.0)), ((> r 0) false))
          (assert (= x 4))(check-sat)(get-value ((ite (exists ((k Int)) (= x (* 2 k))) 1 0))) @ sat,(((ite (exists ((k Int)) (= x (* 2 k))) 1 0) 1))
          (declare-fun f (Int) Int)(assert (! (exists ((k Int)) (> (f k) 3)) :named a))(check-sat)(get-assignment) @ sat,((a true))
          (push 3)(assert false)(pop 2)(check-sat)(get-info :assertion-stack-levels)(pop 2) @ sat,(:assertion-stack-levels 1),error
          (push)(declare-const y Int)(pop)(assert (> y 0))(declare-const y Bool)(assert y)(check-sat) @ error,sat
          (set-option :global-declarations true)(push)(declare-const y Bool)(pop)(assert y)(check-sat) @ sat
          (assert (! (=> p q) :named a))(assert (! (> x 0) :named b))(check-sat-assuming (p (not q)))(get-unsat-core)(get-unsat-assumptions)(check-sat) @ unsat,(a p (not q)),(p (not q)),sat
          (assert (and (! p :named a) (not (! q :named |b c|))))(check-sat)(get-assignment) @ sat,((a true) (|b c| false))
          (get-model)(check-sat)(get-unsat-core)(assert p)(get-value (p)) @ error,sat,error,error
          (assert false)(reset-assertions)(declare-const x Bool)(assert (and p x))(check-sat) @ sat
          (assert false)(reset)(assert p)(check-sat) @ error,sat
          (set-option :print-success true)(assert p)(echo "a ""b"")")(set-option :no-such 1)(exit)(check-sat) @ success,success,a "b"),unsupported,success
          (set-option :produce-assertions true)(assert (or p q))(get-assertions)(get-option :print-success) @ ((or p q)),false
          (get-qe (exists ((k Int)) (= x (* 2 k)))) @ (= (mod x 2) 0)
          (assert (and p (< x 0)))(get-interpolant I (or p q))(get-interpolant I q) @ (define-fun I () Bool p),fail
          (get-interpolant (and p q) (not p)) @ p
          (assert (< x 5))(assert (<= r x))(maximize x)(maximize (/ r 8))(check-sat)(get-objectives)(get-value (r)) @ sat,(objectives, (x 4), ((/ r 8) (/ 1.0 2.0)),),((r 4.0))
          (assert (< r 3))(maximize r)(minimize x)(check-sat)(get-objectives) @ sat,(objectives, (r (+ 3.0 (* (- 1.0) epsilon))), (x (* (- 1) oo)),)
          (assert (and (! false :named a) z))(assert (! p :named a))(check-sat) @ error,sat
          (assert false true)(declare-const y Int Int)(declare-const y Bool)(check-sat) @ error,error,sat
          stray ) tokens (check-sat)(check-sat @ error,sat,error
          (push)(assert (= (gamma x) 2))(check-sat)(get-model)(assert false)(check-sat)(pop)(check-sat) @ error,unknown,error,unsat,sat
          (declare-const b (_ BitVec 1))(assert (distinct b b))(check-sat) @ unsat
          (declare-const b (_ BitVec 8))(assert (distinct (bvand b b) b))(check-sat)(get-info :reason-unknown) @ unknown,(:reason-unknown incomplete)
                    (declare-fun f (Int) Int)(assert (! (forall ((k Int)) (> (f k) 0)) :named a))(assert (! false :named b))(check-sat)(get-unsat-core) @ unsat,(b)
          (assert (= (div x 0) 5))(assert (= x 2))(check-sat)(get-value ((div 2 0))) @ sat,(((div 2 0) 5))
          (define-fun-rec sum ((n Int)) Int (ite (<= n 0) 0 (+ n (sum (- n 1)))))(assert (distinct (sum 4) 10))(check-sat) @ unsat
          (declare-const l (List Real))(assert (= l (insert 1 nil)))(check-sat)(get-value (l)) @ sat,((l (insert 1.0 (as nil (List Real)))))
          (assert (= RNE RTZ))(check-sat) @ unknown
          (declare-fun name (Int) String)(declare-const t (Tuple Int))(assert (= x 4))(check-sat)(get-value (x))(get-value ((name x)))(assert (= t t))(check-sat) @ sat,((x 4)),error,error,unknown
          (define-fun g ((a Int)) Int (abs a))(declare-fun abs (Int) Int)(assert (< (g x) 0))(check-sat) @ unsat
          (declare-fun f (Int) Int)(declare-fun f (Bool) Bool)(assert (f (> (f x) 0)))(assert (not (f p)))(check-sat) @ sat
          (declare-fun f (Int) Int)(define-fun old () Int (f 0))(reset-assertions)(declare-fun f (Int) Int)(assert (< old (f 0)))(check-sat) @ sat
          (set-option :global-declarations true)(push)(define-fun-rec k () Int (+ k 1))(pop)(check-sat)(reset-assertions)(check-sat) @ unsat,unsat
          """)
  void prints(String commands, String lines) {
    String printed = run(HEADER + commands, Budget.unlimited());
    assertThat(printed.strip().replaceAll("\\(error \".*", "error").replace('\n', ','))
        .isEqualTo(lines);
  }

  @Test
  void anErrorHasItsLineAndDoublesItsQuotes() {
    assertThat(run("; a comment (\r\n(echo \"a\nb\") (assert\n  |\"|)", Budget.unlimited()))
        .startsWith("a\nb\n(error \"line 4 column 3: '\"\"' is not declared.");
  }

  @Test
  void onceTheTimeIsUpEveryCheckIsUnknown() {
    String script =
        HEADER + "(assert p)(check-sat)(echo \"on\")(check-sat)(get-info :reason-unknown)";
    assertThat(run(script, Budget.of(Duration.ofSeconds(-1))).lines())
        .containsExactly(
            "(error \"line 1 column 1: The time ran out (timeout).\")",
            "unknown",
            "on",
            "unknown",
            "(:reason-unknown \"timeout\")");
  }

  @Test
  void aCoreOutlastsTheTime() {
    Budget budget = Budget.unlimited();
    ScriptRunner runner = new ScriptRunner(budget, Limits.DEFAULT, out);
    runner.run(HEADER + "(assert (! (< x 0) :named a))(assert (! (> x 0) :named b))(check-sat)");
    budget.cancel(StopReason.TIMEOUT);
    runner.run("(get-unsat-core)");
    assertThat(out).hasToString("unsat\n(a b)\n");
  }

  @Test
  void whatIsPoppedIsFreed() {
    StringBuilder script = new StringBuilder(HEADER + "(declare-const a (Array Int Int))");
    script.append("(define-fun b () (Array Int Int) (store a 3 x))");
    for (int i = 0; i < 40_000; i++) {
      script.append("(push)(declare-const v%d Int)(assert (< %d v%d x))(pop)".formatted(i, i, i));
    }
    Budget small = new Budget(Budget.unlimited().deadline(), 12 << 20);
    assertThat(run(script + "(assert (distinct x (select b 3)))(check-sat)", small))
        .isEqualTo("unsat\n");
  }

  @Test
  void aStreamIsAnsweredBeforeMoreIsRead() throws IOException {
    Iterator<String> chunks = List.of("(check-", "sat)", "(assert false)(check-sat)").iterator();
    List<String> printedBeforeEachRead = new ArrayList<>();
    Reader in =
        new Reader() {
          @Override
          public int read(char[] buffer, int offset, int length) {
            printedBeforeEachRead.add(out.toString());
            String chunk = chunks.hasNext() ? chunks.next() : "";
            chunk.getChars(0, chunk.length(), buffer, offset);
            return chunk.isEmpty() ? -1 : chunk.length();
          }

          @Override
          public void close() {}
        };
    Budget spent = Budget.of(Duration.ofSeconds(-1));
    new ScriptRunner(spent, Limits.DEFAULT, out).run(in, Duration.ofMinutes(1));
    assertThat(printedBeforeEachRead).containsExactly("", "", "sat\n", "sat\nunsat\n");
  }

  /** Z3 keeps names at reset-assertions, and the standard lets them be introduced anew. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          (reset-assertions)(push)(declare-fun f (Int) Int)(pop)(declare-fun f (Int) Int)(assert (= (f 0) 1)) @ sat
          (reset-assertions)(push)(declare-fun f (Int) Int)(pop)(assert (= (f 0) 1)) @ unsat
          (define-fun g () Int (f 0))(reset-assertions)(declare-fun f (Int) Int)(reset-assertions)(assert (= g 1)) @ unsat
          (declare-sort S 0)(reset-assertions)(push)(declare-sort S 0)(pop)(declare-const s S) @ sat
          """)
  void aNameThatIsIntroducedAnewLeavesTheOldMeaningWhole(String commands, String answer) {
    String recursion = "(define-fun-rec f ((n Int)) Int (ite (<= n 0) 0 (f (- n 1))))";
    assertThat(run(recursion + commands + "(check-sat)", Budget.unlimited()))
        .isEqualTo(answer + "\n");
  }

  @Test
  void anInterpolantIsNotDeniedOnPartOfTheAssertions() {
    assertThat(
            run(
                HEADER + "(assert (and p (= (gamma x) 2)))(get-interpolant I p)",
                Budget.unlimited()))
        .contains("needs all the assertions")
        .doesNotContain("fail");
  }

  /** As trees, the two values have 2^60 leaves. */
  @Test
  void equalValuesWithSharedPartsAreComparedAsGraphs() {
    String script =
        "(declare-datatype T ((leaf) (node (left T) (right T))))(declare-const t T)(declare-const u T)(assert "
            + "(let ((t (node t t)) (u (node u u))) ".repeat(60)
            + "(= t u)"
            + ")".repeat(61);
    assertThat(run(script + "(check-sat)", Budget.unlimited())).isEqualTo("sat\n");
  }

  @Test
  void anAxiomOverManyBoolsIsInstantiatedAndNotSplit() {
    List<String> names = IntStream.range(0, 30).mapToObj(i -> "b" + i).toList();
    String use = "(P " + String.join(" ", names) + ")";
    String script =
        "(declare-fun P ("
            + "Bool ".repeat(30)
            + ") Bool)"
            + names.stream()
                .map(name -> "(declare-const " + name + " Bool)")
                .collect(Collectors.joining())
            + names.stream()
                .map(name -> "(" + name + " Bool)")
                .collect(Collectors.joining("", "(assert (forall (", ") " + use + "))"))
            + "(assert (not "
            + use
            + "))(check-sat)";
    Budget budget = Budget.unlimited();
    assertThat(budget.within(5_000_000, () -> run(script, budget))).contains("unsat\n");
  }
}
