package dev.qed.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProofCheckerTest {
  private static final String SYMBOLS =
      """
      (declare-const p Bool)(declare-const q Bool)(declare-const x Int)(declare-const y Int)
      (declare-const r Real)(declare-fun f (Int) Int)(declare-fun g (Int) Int)
      (declare-const a (Array Int Int))
      (declare-datatype L ((nil) (cons (head Int) (tail L)) (other (part Int))))(declare-const l L)
      """;
  private static final String BY_FALSE = "(res false (assume false) false-)";

  private static void assertAccepted(String script, String proof) {
    ProofChecker.Ruling ruling = ProofChecker.check(SYMBOLS + script, proof);
    assertThat(ruling.accepted()).as(ruling.detail()).isTrue();
  }

  private static void assertRejected(String script, String proof, String why) {
    ProofChecker.Ruling ruling = ProofChecker.check(SYMBOLS + script, proof);
    assertThat(ruling.accepted()).isFalse();
    assertThat(ruling.detail()).contains(why);
  }

  @Test
  void acceptsARefutationWithSharing() {
    assertAccepted(
        "(assert (let ((z (+ x 1))) (< z x)))(check-sat)",
        "unsat (let ((A (< (+ x 1) x))) (let-proof ((B (assume A))) (res A B (farkas 1 A))))");
  }

  /** Each is an unused lemma of a proof that is right otherwise, and would prove a falsehood. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          (oracle (+ p))                                      ; hole
          (assume p)                                          ; does not assert p
          (res q true+ false-)                                ; pivot
          (and- 2 (and p q))                                  ; out of range
          (and- 0 (or p q))                                   ; wrong operator
          (=+1 (= x y))                                       ; a formula is expected
          (=+1 (= p q p))                                     ; two sides
          (distinct- 1 1 (distinct x y))                      ; one index twice
          (xor+ (p q) (p) (p))                                ; does not cancel
          (cong (f x) (g x))                                  ; one function
          (cong (+ x y) (+ x y 1))                            ; one function
          (cong (forall ((z Int)) p) (forall ((z Int)) q))    ; one function
          (expand (f x))                                      ; no definition
          (forall- (r) (forall ((z Int)) (< z 0)))            ; sorts of the variables
          (forall- (x) (exists ((z Int)) (< z 0)))            ; the quantifier
          (exists- (forall ((z Int)) (< z 0)))                ; wrong operator
          (farkas 1 (<= x y) 1 (<= y x))                      ; no contradiction
          (farkas 1 (< x y) 2 (< y x))                        ; no contradiction
          (farkas 0 (< x y) 1 (<= x x))                       ; not positive
          (farkas 1 (< x x y))                                ; between two terms
          (farkas 1 (< (/ 6 2 3) 2))                          ; no contradiction
          (farkas 1 (< (/ 1 0) (/ 2 0)))                      ; no contradiction
          (total-int r 0)                                     ; an Int
          (total-int x 0.5)                                   ; a number is expected
          (mulpos (<= 0 x) (< 0 y) (< 0 (* x y)))             ; all strict
          (mulpos (< 0 x) (< 0 y) (= 0 (* x y)))              ; all strict
          (mulpos (< 0 x) (< 0 y) (< 0 (* x x)))              ; differ
          (poly+ (+ x y) (+ x x))                             ; differ
          (poly* (* 2 (+ x 1)) (+ (* 2 x) 1))                 ; differ
          (divisible-def 0 x)                                 ; zero
          (dt-project (part (cons x l)))                      ; another constructor
          (dt-test+ l)                                        ; a constructor is expected
          (dt-test- cons (cons x l))                          ; that constructor
          (dt-exhaust x)                                      ; a datatype
          (dt-acyclic (cons x l) ())                          ; empty
          (dt-acyclic (cons x (tail l)) (1 0))                ; a constructor is expected
          (dt-match (match l ((nil 0) ((cons h t) h))))       ; every constructor
          ((define-fun f ((z Int)) 0) (expand (f x)))         ; declared twice
          ((define-fun h () (+ h 1)) (expand h))              ; 'h' is unknown
          (refl (select a p))                                 ; wrong sort
          """)
  void rejectsAMisusedRule(String step, String why) {
    assertRejected("(assert false)", "(let-proof ((A " + step + ")) " + BY_FALSE + ")", why);
  }

  @Test
  void rejectsAProofOfSomethingElse() {
    assertRejected("(assert p)", "(assume p)", "not empty");
    assertRejected("(assert false)", BY_FALSE + BY_FALSE, "text after");
    assertRejected("(assert false)", "(res false (assume false)", "proof, line 1, column 26");
  }

  @Test
  void onlyWhatIsAssertedAtTheCheckCounts() {
    assertRejected("(push 1)(assert false)(pop 1)(check-sat)", BY_FALSE, "does not assert");
    assertRejected("(check-sat)(assert false)", BY_FALSE, "does not assert");
    assertRejected("(exit)(assert false)", BY_FALSE, "does not assert");
    assertRejected(
        "(echo \"\"\")(assert false)(echo \"\"\") ; (assert false)", BY_FALSE, "does not");
    assertRejected("(assert false)(check-sat)(check-sat)", BY_FALSE, "one check");
    assertAccepted("(check-sat-assuming (false))", BY_FALSE);
  }

  @Test
  void anAssertionOfAnotherTheoryIsPassedOver() {
    String bits = "(declare-const b (_ BitVec 8))(assert (= (bvnot b) #x00))";
    assertAccepted(bits + "(assert false)", BY_FALSE);
    assertRejected(bits, BY_FALSE, "'bvnot' is unknown");
  }

  @Test
  void aDeclaredNameHidesABuiltInOne() {
    String proof = "(let-proof ((A (expand (abs x)))) " + BY_FALSE + ")";
    assertAccepted("(assert false)", proof);
    assertRejected("(declare-fun abs (Int) Int)(assert false)", proof, "no definition");
    assertRejected("(define-fun abs ((z Int)) Int (str.len z))(assert false)", proof, "no defin");
  }

  @Test
  void aLetCapturesNoVariable() {
    String claim = "(forall ((z Int)) (let ((w z)) (exists ((z Int)) (< w z))))";
    String script = "(assert " + claim + ")";
    String assume = "(let-proof ((A (assume (forall ((z Int)) %s)))) " + BY_FALSE + ")";
    assertAccepted(script + "(assert false)", assume.formatted("(exists ((.1.z Int)) (< z .1.z))"));
    assertRejected(script, assume.formatted("(exists ((z Int)) (< z z))"), "does not assert");
  }

  @Test
  void readsDeepProofs() {
    int depth = 50_000;
    assertAccepted("(assert false)", "(let ((A x)) ".repeat(depth) + BY_FALSE + ")".repeat(depth));
  }

  /** The solver reads each of these scripts so that it has a model. */
  @Test
  void noScriptIsReadOtherwiseThanTheSolverReadsIt() {
    assertRejected("(push)(assert false)(pop\u00a01)(check-sat)", BY_FALSE, "command is unknown");
    assertRejected(
        "(assert (not p))(check-sat-using (p))",
        "(res p (assume p) (res (not p) (assume (not p)) (not- (not p))))",
        "does not assert");
    assertRejected(
        "(define-fun no () Bool false)(assert (let ((no true)) (no)))",
        "(res no (assume no) (res false (res (= no false) (expand no) (=-2 (= no false))) false-))",
        "does not assert");
    assertRejected(
        "(set-option :global-decls true)(push)(declare-const b Bool)(pop)(declare-const b Bool)(assert false)",
        BY_FALSE,
        "declared twice");
  }

  @Test
  void aliasesOfAliasesAreNotExpandedWithoutEnd() {
    String aliases =
        IntStream.range(0, 40)
            .mapToObj(i -> "(define-sort A%d () (Array A%d A%d))".formatted(i + 1, i, i))
            .collect(Collectors.joining());
    assertRejected("(define-sort A0 () Int)" + aliases + "(assert false)", BY_FALSE, "too large");
  }
}
