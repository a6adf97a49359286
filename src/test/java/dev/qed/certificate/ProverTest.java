package dev.qed.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qed.budget.Budget;
import dev.qed.checker.ProofChecker;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProverTest {
  private static final String SYMBOLS =
      """
      (declare-const x Int)(declare-const y Int)(declare-const r Real)(declare-const p Bool)
      (declare-fun f (Int) Int)(declare-fun h (Real Real) Real)(declare-fun g (Bool) Int)
      (declare-const A Int)(declare-const choose Int)(declare-const |a b| Int)
      (declare-const a (Array Int Int))
      (declare-datatype L ((nil) (cons (head Int) (tail L))))(declare-const l L)(declare-const m L)
      """;

  private static String denying(String claim) {
    return ClaimScript.of(SYMBOLS, List.of("(not " + claim + ")"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          true
          (= (f (+ x 1)) (f (+ 1 x)))
          (= (g (< x y)) (g (not (>= x y))))
          (= (h x r) (h (to_real x) (+ r 0)))
          (= (* (/ 1 3) 3 r) (/ (* 2.50 r) 5 0.5))
          (= (+ r (- (- 3))) (+ (to_real (- (- 3))) r))
          (< r (+ (to_int r) 1))
          (=> (is_int r) (is_int (* 2 r)))
          (distinct (* 2 x) (+ 1 (* 4 y)))
          (= x (+ (* (- 3) (div x (- 3))) (mod x (- 3))))
          (= (div x 2 3) (div x (+ 2 4)))
          (=> (= x y) (= (div x 0) (div y 0)))
          (distinct (ite p (ite (< x y) (+ x 6) (+ x 2)) (+ x (* 4 y))) (+ x 1))
          (>= (abs (- x y)) (ite p 0 (- x y)))
          (= (* (+ x 1) (- x 1)) (- (* x x) 1))
          (=> (and (< 0 x) (< 1 y)) (< x (* x y)))
          (=> (< 0 y) (< (mod x y) y))
          (! (or (< A choose) (<= |a b| A) (<= choose A |a b|)) :named claim)
          (= a (store a x (select a x)))
          (= 7 (select ((as const (Array Int Int)) 7) x))
          (not (and (= l (cons x m)) (= m (cons y l))))
          (= (match l ((nil true) (other false))) (not ((_ is cons) l)))
          (forall ((x Int)) (let ((z x)) (exists ((x Int)) (< z x))))
          (let ((z x)) (exists ((x Int) (q Bool)) (and q (< z x (+ z 2)))))
          (forall ((u Real) (v Real)) (=> (< u v) (exists ((w Real)) (< u w v))))
          (forall ((u Real)) (exists ((n Int)) (and (<= n u) (< u (+ n 1)))))
          (=> (forall ((z Int)) (! (< z (f z)) :pattern ((f z)) :weight 2)) (< (+ x 1) (f (f x))))
          """)
  void provesWhatIsWritten(String claim) {
    BothCheckers.proof(denying(claim));
  }

  @Test
  void aBoundNumberMayChooseBetweenElements() {
    BothCheckers.elimination(
        "(declare-sort U 0)(declare-const u U)(declare-const v U)(declare-const w U)(declare-const r Real)",
        "(forall ((s Real)) (distinct (ite (<= r s) u v) w))");
  }

  @Test
  void keepsToTheNumbersOfTheLogic() {
    BothCheckers.proof(
        """
        (set-logic LRA)(declare-const r Real)
        (assert (forall ((s Real)) (or (<= (* 3 s) r) (>= s (+ (/ r 3) (/ 1 2))))))(check-sat)
        """);
    BothCheckers.proof(
        """
        (set-logic LIA)(declare-const n Int)
        (assert (forall ((k Int)) (not (<= n (* 3 k) (+ n 2)))))(check-sat)
        """);
  }

  @Test
  void aChainOfDiamondsHasAShortProof() {
    StringBuilder symbols = new StringBuilder("(declare-sort U 0)(declare-const x0 U)");
    List<String> assertions = new ArrayList<>(List.of("(distinct x0 x40)"));
    for (int i = 0; i < 40; i++) {
      symbols.append(
          "(declare-const x%d U)(declare-const y%d U)(declare-const z%<d U)".formatted(i + 1, i));
      assertions.add("(or (= x%1$d y%1$d x%2$d) (= x%1$d z%1$d x%2$d))".formatted(i, i + 1));
    }
    assertThat(BothCheckers.proof(ClaimScript.of(symbols.toString(), assertions)))
        .hasSizeLessThan(100_000);
  }

  @Test
  void readsDefinedSorts() {
    BothCheckers.proof(
        """
        (set-logic ALL)(define-sort N () Int)(define-sort Row (T) (Array N T))(declare-const a (Row N))
        (assert (forall ((z Int)) (< z (select a z))))(declare-const b (Array Int Int))
        (assert (= (store a 0 1) b))(assert (exists ((z Int) (w Int)) (and (< 0 z) (= (select b w) z w))))
        (check-sat)
        """);
  }

  /** SMTInterpol reads neither, so only qed's checker is asked. */
  @Test
  void readsTheDialectOfZ3() {
    String script =
        """
        (declare-datatypes () ((Hue red green)))(declare-const m (Array Int Hue Int))
        (assert (distinct (select (store m 0 red 1) 0 green) (select m 0 green)))
        """;
    String proof = Prover.refute(script, Budget.unlimited(), Long.MAX_VALUE).proof();
    assertThat(ProofChecker.check(script, String.valueOf(proof)).accepted()).isTrue();
  }

  @Test
  void provesDifferenceLogicWithEquations() {
    BothCheckers.proof(
        denying("(=> (and (or (= x (+ y 2)) (= x (+ y 1))) (distinct x (+ y 1))) (< 1 (- x y)))"));
  }

  /** The shadow of a cube with cut corners, whose facets have different witnesses. */
  @Test
  void provesTheShadowOfAPolytope() {
    String bounds =
        IntStream.range(0, 8)
            .mapToObj(
                i ->
                    "(<= (+ (* %s u) (* %s v) (* %s w) (* %s r)) %d)"
                        .formatted(sign(i), sign(i / 2), sign(i / 4), sign(i / 3), 9 + i))
            .collect(Collectors.joining(" "));
    String formula =
        "(exists ((u Real) (v Real) (w Real)) (and (< (- u v) (* 3 r)) " + bounds + "))";
    BothCheckers.elimination("(declare-const r Real)", formula);
  }

  /** A shadow with many facets, some of which need several witnesses. */
  @Test
  void provesAShadowFacetByFacet() {
    Random random = new Random(3);
    List<String> names = List.of("u", "v", "w", "p", "q", "r");
    StringBuilder bounds = new StringBuilder();
    for (int i = 0; i < 16; i++) {
      bounds.append("(<= (+");
      for (String name : names) {
        int factor = random.nextInt(-4, 5);
        bounds.append(
            " (* %s %s)".formatted(factor < 0 ? "(- " + -factor + ".0)" : factor + ".0", name));
      }
      bounds.append(") %d.0)".formatted(random.nextInt(5, 30)));
    }
    String proof =
        BothCheckers.eliminationInParts(
            "(declare-const p Real)(declare-const q Real)(declare-const r Real)",
            "(exists ((u Real) (v Real) (w Real)) (and " + bounds + "))");
    assertThat(proof).contains("(top Real)");
  }

  private static String sign(int bit) {
    return bit % 2 == 0 ? "2.0" : "(- 1.0)";
  }

  /** Every resolution proof of the pigeonhole principle is exponential without the symmetry. */
  @Test
  void arguesWithoutLossOfGenerality() {
    List<String> holes = IntStream.range(0, 12).mapToObj(i -> "h" + i).toList();
    List<String> pigeons = IntStream.rangeClosed(0, 12).mapToObj(i -> "p" + i).toList();
    StringBuilder symbols = new StringBuilder("(declare-sort U 0)(declare-const p Bool)");
    Stream.concat(holes.stream(), pigeons.stream())
        .forEach(name -> symbols.append("(declare-const " + name + " U)"));
    List<String> assertions =
        new ArrayList<>(List.of("(or p (distinct " + String.join(" ", pigeons) + "))", "(not p)"));
    for (String pigeon : pigeons) {
      assertions.add(
          holes.stream()
              .map(hole -> "(= " + pigeon + " " + hole + ")")
              .collect(Collectors.joining(" ", "(or ", ")")));
    }
    assertThat(BothCheckers.proof(ClaimScript.of(symbols.toString(), assertions)))
        .contains("define-fun")
        .hasSizeLessThan(400_000);
  }

  /** No two values are interchangeable, so only counting gives a short proof. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"Hue; (distinct c%d h%<d)", "Int; (and (<= 0 c%d 10) (distinct c%<d %<d))"})
  void countsTermsThatHaveTooFewValues(String sort, String limit) {
    StringBuilder symbols = new StringBuilder("(declare-datatype Hue (");
    IntStream.range(0, 11).forEach(i -> symbols.append("(h" + i + ")"));
    symbols.append("))");
    List<String> assertions = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      symbols.append("(declare-const c" + i + " " + sort + ")");
      assertions.add(limit.formatted(i).replace("h11", "h0"));
      for (int j = 0; j < i; j++) {
        assertions.add("(not (= c" + i + " c" + j + "))");
      }
    }
    assertThat(BothCheckers.proof(ClaimScript.of(symbols.toString(), assertions)))
        .hasSizeLessThan(300_000);
  }

  @Test
  void saysWhyThereIsNoProof() {
    String script = denying("(< x (+ x 1))");
    Budget budget = Budget.unlimited();
    assertThat(Prover.refute(script, budget, 10).missing()).contains("longer than");
    assertThat(budget.charged()).isZero();
    assertThat(Prover.refute(script, new Budget(System.nanoTime() - 1, 1 << 20), 999).missing())
        .contains("time ran out");
    assertThat(Prover.refute(script, new Budget(budget.deadline(), 100), 999).missing())
        .contains("memory ran out");
    assertThat(Prover.refute(denying("(= (bvnot #x00) #xff)"), budget, 999).missing())
        .contains("'bvnot' is unknown");
  }

  /** Its text would be read back with the script's meaning. */
  @Test
  void givesNoProofThatNeedsAnOperatorWhichTheScriptHasTaken() {
    String script =
        "(declare-fun abs (Int) Int)(declare-const x Int)(assert (>= x (+ (* 3 (div x 3)) 3)))";
    assertThat(Prover.refute(script, Budget.unlimited(), 1 << 20).missing())
        .contains("another meaning");
  }

  @Test
  void aTermWithoutBoundVariablesMayHoldAQuantifier() {
    BothCheckers.elimination(
        "(declare-sort U 0)(declare-const a U)(declare-const b U)(declare-const z Bool)",
        "(exists ((r Real)) (= (ite (exists ((s Real)) z) a b) a))");
  }
}
