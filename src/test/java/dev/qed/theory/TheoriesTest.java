package dev.qed.theory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qed.budget.Budget;
import dev.qed.script.ScriptRunner;
import dev.qed.syntax.Limits;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small problems at the edges of each theory, with their right answers. */
class TheoriesTest {
  private static final String SYMBOLS =
      """
      (declare-sort U 0)
      (declare-datatypes ((Nat 0) (Bits 0) (Unit 0) (Box 0) (Rose 0))
        (((zero) (succ (pred Nat))) ((none) (bit (low Bool) (high Bits))) ((unit)) ((box (inside (Array Bool Bool))))
         ((leaf) (fork (branches (Array Int Rose))))))
      (define-sort Memory () (Array Int Int))
      (declare-const a Memory) (declare-const b Memory) (declare-fun weigh (Memory) Int)
      (declare-const i Int) (declare-const j Int) (declare-const k Int) (declare-const r Real) (declare-const s Real)
      (declare-const u U) (declare-const v U) (declare-fun next (U) U) (declare-fun near (U U) Bool)
      (declare-const m Nat) (declare-const n Nat) (declare-fun f (Int) Int) (declare-fun g (Real) Int)
      """;

  private static String verdict(String commands) {
    Budget budget = Budget.unlimited();
    StringBuilder out = new StringBuilder();
    String script =
        SYMBOLS
            + (commands.startsWith("(de") ? commands : "(assert " + commands + ")")
            + "(check-sat)";
    Supplier<String> run =
        () -> {
          new ScriptRunner(budget, Limits.DEFAULT, out).run(script);
          return out.toString().strip();
        };
    return budget.within(20_000_000, run).orElse("out of steps");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      unsat | (and (= (+ i 1) j) (distinct (select (store a j 5) (+ i 1)) 5))
      sat   | (and (distinct j (select a (mod (- (select a 0)) 2))) (> (- (select a 0)) (select a (mod i 2))) (distinct (select a 1) (- 2)))
      unsat | (distinct (weigh (store a i (select a i))) (weigh a))
      sat   | (distinct (weigh (store a i 1)) (weigh (store a j 1)) (weigh b))
      unsat | (= (store ((as const Memory) 0) i 1) (store ((as const Memory) 1) j 0))
      sat   | (= (store (store ((as const (Array Bool Int)) 0) true 1) false 1) ((as const (Array Bool Int)) 1))
      unsat | (= (store ((as const (Array Bool Int)) 0) (< i j) 1) ((as const (Array Bool Int)) 1))
      unsat | (declare-const p (Array Int Unit)) (declare-const q (Array Int Unit)) (assert (distinct p q))
      """)
  void arrays(String expected, String problem) {
    assertThat(verdict(problem)).isEqualTo(expected);
  }

  /** It holds if U has one element, so to take U for infinite would be wrong. */
  @ParameterizedTest
  @CsvSource("(= (store ((as const (Array U Int)) 0) u 1) ((as const (Array U Int)) 1))")
  void anUninterpretedIndexSortMayBeSmall(String problem) {
    assertThat(verdict(problem)).isIn("sat", "unknown");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      unsat | (and (= m (succ n)) (= n (succ m)))
      sat   | (distinct m n (succ m) (succ n) (succ (succ m)) zero (succ zero))
      sat   | (and (= m zero) (distinct (pred m) zero))
      unsat | (and (= m n zero) (distinct (pred m) (pred n)))
      sat   | (declare-const p Bits) (declare-const q Bits) (assert (distinct p q none (bit true none) (bit false none) (bit true p)))
      sat   | (declare-fun at (Int) Box) (assert (distinct (at 1) (at 2) (at 3) (at 4)))
      unsat | (declare-fun at (Int) Box) (assert (distinct (at 1) (at 2) (at 3) (at 4) (at 5)))
      """)
  void datatypes(String expected, String problem) {
    assertThat(verdict(problem)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource("(declare-const t Rose) (assert (and ((_ is fork) t) (= (select (branches t) 0) t)))")
  void aCycleThroughAnArrayIsNoModel(String problem) {
    assertThat(verdict(problem)).isIn("unsat", "unknown");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      unsat   | (and (> i 0) (< j k) (>= (* i j) (* i k)))
      unsat   | (and (= j (+ k 1)) (distinct (* i j) (+ (* i k) i)))
      sat     | (and (= (* i j) 391) (< 1 i j))
      unsat   | (and (> j 0) (>= (mod i j) j))
      sat     | (and (= j 0) (= (div i j) 7) (= (mod i j) (- 1)))
      unsat   | (and (= j k 0) (distinct (div i j) (div i k)))
      unsat   | (and (distinct s 0.0) (distinct (* (/ r s) s) r))
      unknown | (= (* r r) 2.0)
      """)
  void products(String expected, String problem) {
    assertThat(verdict(problem)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      unsat   | (and (forall ((x Int)) (! (> (f (+ x 1)) x) :pattern ((f (+ x 1))))) (= (f 5) 4))
      unsat   | (and (forall ((x Int)) (! (=> (> x 0) (> (f 0) x)) :pattern ((f x)))) (> k 0))
      sat     | (and (forall ((x Int)) (> (f x) x)) (= (f 3) 9))
      sat     | (and (forall ((x Int) (y Int)) (=> (<= x y) (<= (f x) (f y)))) (< (f i) (f j) (f k)))
      sat     | (and (forall ((x Int)) (> (g x) 0)) (< (g r) 0))
      unsat   | (and (forall ((x U)) (= x u)) (distinct (next v) v))
      unsat   | (declare-datatype Pair ((pair (one Int) (two Int))))(assert (forall ((p Pair)) (=> (> (f (one p)) 0) (> (g (two p)) (one p)))))(assert (and (> (f i) 0) (<= (g j) i)))
      unsat   | (declare-fun at (U Int) Int)(assert (forall ((x U) (y U)) (=> (forall ((z Int)) (= (at x z) (at y z))) (= x y))))(assert (forall ((x U) (z Int)) (= (at (next x) z) (f (at x z)))))(assert (forall ((z Int)) (= (at v z) (f (at u z)))))(assert (distinct (next u) v))
      sat     | (and (forall ((x U)) (exists ((y U)) (near x y))) (forall ((x U)) (not (near x x))))
      unsat   | (and (forall ((x Int)) (=> (<= 0 x 500) (< (f x) (f (+ x 1))))) (= (f 0) 0) (< (f 40) 40))
      unsat   | (forall ((x Int)) (= (f x) (+ (f x) (f 0) (- 1 (f 0)))))
      unknown | (and (forall ((x U) (y U)) (=> (= (next x) (next y)) (= x y))) (forall ((x U)) (distinct (next x) u)))
      unsat   | (and (forall ((x Int)) (= (select a x) (+ x 1))) (forall ((x Int)) (= (select b x) (+ x 1))) (distinct (weigh a) (weigh b)))
      unsat   | (declare-datatype W ((wrap (held U)))) (declare-const p W) (declare-const q W) (assert (and (forall ((x U)) (= x u)) (distinct p q)))
      unknown | (= i (str.len "abc"))
      unknown | (> i (bv2nat #x05))
      sat     | (define-fun-rec fac ((n Int)) Int (ite (<= n 0) 1 (* n (fac (- n 1))))) (assert (= (fac i) 120))
      sat     | (define-fun-rec size ((n Nat)) Int (match n ((zero 0) ((succ p) (+ 1 (size p)))))) (assert (= (size m) 3))
      sat     | (define-funs-rec ((ev ((n Int)) Bool) (od ((n Int)) Bool)) ((or (<= n 0) (od (- n 1))) (and (> n 0) (ev (- n 1))))) (assert (and (od i) (> i 4)))
      unsat   | (define-fun-rec bad ((n Int)) Int (ite (< n 9) 0 (+ 1 (bad (ite (> n 9) (- n 1) n))))) (assert (= (bad 3) 0))
      unknown | (declare-const w (_ BitVec 8)) (assert (bvult w #x03))
      unsat   | (declare-const w (_ BitVec 8)) (assert (> (bv2nat (bvand (bvlshr w #x02) #x0f)) 15))
      unsat   | (declare-const w (_ BitVec 1)) (declare-const x (_ BitVec 1)) (declare-const y (_ BitVec 1)) (assert (distinct w x y))
      """)
  void axioms(String expected, String problem) {
    assertThat(verdict(problem)).isEqualTo(expected);
  }
}
