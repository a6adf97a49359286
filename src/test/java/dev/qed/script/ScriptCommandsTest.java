package dev.qed.script;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qed.budget.Budget;
import dev.qed.checker.ProofChecker;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.reason.Satisfiability;
import dev.qed.syntax.Limits;
import dev.qed.syntax.smtlib.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands and options that other solvers have added to the standard. */
class ScriptCommandsTest {
  private static final String HEADER =
      "(declare-const x Int)(declare-const y Int)(declare-const r Real)(declare-const p Bool)\n";

  /** Lines are joined by commas, and an error is cut down to the word. */
  private static String run(String commands) {
    StringBuilder out = new StringBuilder();
    new ScriptRunner(Budget.unlimited(), Limits.DEFAULT, out).run(HEADER + commands);
    return out.toString().strip().replaceAll("\\(error \".*", "error").replaceAll("\n *", ",");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          (set-option :opt.priority box)(assert (<= 2 x 5))(minimize x)(maximize x)(check-sat)(get-objectives) @ sat,(objectives,(x 2),(x 5),)
          (assert (< r 6))(declare-const s Real)(assert (<= (+ r s) 20))(assert (>= r 0))(maximize r)(maximize s)(check-sat)(get-objectives) @ sat,(objectives,(r (+ 6.0 (* (- 1.0) epsilon))),(s (+ 14.0 epsilon)),)
          (assert (<= 0 x 9))(assert-soft (= x 1) :weight 2)(assert-soft (> x 8) :weight 2.5)(assert-soft (= x 3) :id g)(check-sat)(get-objectives)(eval x) @ sat,(objectives,( 2),(g 1),),9
          (assert (<= 0 x 9))(maximize x :id top)(push)(assert-soft false)(pop)(check-sat)(get-objectives) @ sat,(objectives,(top 9),)
          (set-option :opt.priority pareto)(assert (<= 0 x 1))(assert (= y (- x)))(maximize x)(maximize y)(check-sat)(check-sat)(check-sat)(get-unsat-core) @ sat,sat,unsat,error
          (assert-soft (= #x01 #x02))(check-sat)(get-objectives) @ unknown,error
          (assert (= x (str.len "abc")))(check-sat) @ unknown
          (check-sat)(eval (str.len "abc")) @ sat,error
          (set-option :opt.priority best) @ error
          (assert (! (> x y 0) :named a))(assert (! (< x 2) :named b))(check-sat)(get-interpolants a b) @ unsat,((>= x 2))
          (assert (! p :named a))(assert (! (= x 1) :named b))(assert (! (=> p (distinct x 1)) :named c))(check-sat)(get-interpolants a (b) c)(get-interpolants (and a b c)) @ unsat,(p (= x 1)),error
          (assert (=> p (= x y)))(get-abduct A p)(assert (not p))(get-abduct A p) @ (define-fun A () Bool p),fail
          (simplify (- (+ x 4 3) x))(simplify (or p (not p)))(simplify (+ r 1 (- r))) @ 7,true,1.0
          (assert (exists ((k Int)) (= x (* 2 k))))(apply (then simplify (try-for qe 100))) @ (goals,(goal,(= (mod x 2) 0),:precision precise :depth 2),)
          (assert (or p (= x 1)))(apply (repeat (or-else split-clause skip))) @ (goals,(goal,p,:precision precise :depth 1),(goal,(= x 1),:precision precise :depth 1),)
          (assert (= x (+ y 1)))(assert (= (+ x y) 8))(apply simplify :print false)(apply solve-eqs)(apply bit-blast) @ (goals,(goal,false,:precision precise :depth 1),),error
          (assert (= (* 7 x) 42))(check-sat-using (then simplify smt) :timeout 5)(get-value (x)) @ sat,((x 6))
          (assert (or (and (! p :lblpos one) (> x 0) (< x 0)) (not (! (< y 3) :lblneg two))))(check-sat)(labels) @ sat,(labels two)
          (set-option :produce-proofs true)(assert false)(check-sat)(get-proof) @ unsat,error
          (reset)(set-option :produce-proofs true)(check-sat-assuming (false))(get-proof) @ unsat,error
          (set-option :MBQI false)(declare-fun f (Int) Int)(assert (forall ((k Int)) (> (f k) k)))(assert (not (and (! (forall ((k Int)) (>= (f k) k)) :lblneg holds) (! (forall ((k Int)) (> (f k) 0)) :lblneg fails))))(check-sat)(labels)(get-info :reason-unknown) @ unknown,(labels fails),(:reason-unknown incomplete)
          (assert (not (! (= RNE RTZ) :lblneg fails)))(check-sat)(labels) @ unknown,(labels fails)
          (set-option :print-success true)(reset)(declare-const x Int) @ success,success,success
          (set-option :smtlib2_compliant true)(echo "a ""b"" c") @ success,"a ""b"" c"
          (set-option :MODEL_V2 true)(set-option :smt.CASE_SPLIT 3)(set-option :TIMEOUT 500)(get-option :timeout) @ 500
          """)
  void prints(String commands, String lines) {
    assertThat(run(commands)).isEqualTo(lines);
  }

  @Test
  void aModelSaysWhatASelectorGivesOnAnotherConstructor() {
    String list = "(declare-datatype L ((nil) (cons (hd Int) (tl L))))(declare-const hd!other Int)";
    assertThat(run(list + "(assert (= (hd nil) 5))(check-sat)(get-model)"))
        .contains("(define-fun hd!other! ((x!0 L)) Int,(ite (= x!0 nil) 5,0))");
  }

  @Test
  void aModelKeepsTheRecursionOfAnAxiom() {
    String axiom =
        "(assert (forall ((k Int)) (! (= (%1$s k) (ite (<= k 0) 0 (+ (%2$s (- k 1)) 2))) :pattern ((%1$s k)))))";
    String declarations =
        "(declare-fun f (Int) Int)(declare-fun g (Int) Int)(declare-fun h (Int) Int)";
    String axioms =
        axiom.formatted("f", "g") + axiom.formatted("g", "f") + axiom.formatted("h", "h");
    String answer = run(declarations + axioms + "(check-sat)(get-model)");
    assertThat(answer).startsWith("sat,(,").contains("(define-funs-rec (", "(define-fun-rec h ");
    String definitions = answer.substring("sat,(".length(), answer.length() - 1).replace(',', ' ');
    assertThat(run("(reset)" + definitions + "(assert (distinct (+ (f 3) (h 2)) 10))(check-sat)"))
        .isEqualTo("unsat");
  }

  @ParameterizedTest
  @CsvSource({"6, true", "7, false"})
  void aRecursiveDefinitionIsGivenAndNotClaimed(int sum, boolean isValid) {
    Terms terms = new Terms(Budget.unlimited());
    String definition = "(define-fun-rec f ((n Int)) Int (ite (<= n 0) 0 (+ n (f (- n 1)))))";
    Term claim = Script.read(terms, definition + "(assert (= (f 3) " + sum + "))").claim(terms);
    assertThat(Satisfiability.model(terms, terms.not(claim)).isEmpty()).isEqualTo(isValid);
  }

  @Test
  void hornClausesGetTheirInvariant() {
    String clauses =
        """
        (set-logic HORN)(declare-fun inv (Int) Bool)(assert (inv 0))
        (assert (forall ((k Int)) (=> (inv k) (inv (+ k 2)))))
        (assert (forall ((k Int)) (=> (inv k) (=> (< k 0) p))))(assert (not p))
        """;
    assertThat(run(clauses + "(check-sat)(get-value ((inv 8) (inv (- 1)) p))(get-model)"))
        .startsWith("sat,(((inv 8) true),((inv (- 1)) false),(p false)),")
        .contains("(define-fun inv ((x!0 Int)) Bool,");
    assertThat(run(clauses + "(assert (not (inv 6)))(check-sat)")).isEqualTo("unsat");
  }

  @Test
  void aProofIsOfTheAssertionsInForce() {
    String inForce = "(set-logic QF_LIA)(declare-const n Int)(assert (< 0 (* 2 n) 2))";
    StringBuilder out = new StringBuilder();
    new ScriptRunner(Budget.unlimited(), Limits.DEFAULT, out)
        .run(
            "(set-option :produce-proofs true)(push)(assert false)(pop)"
                + inForce
                + "(check-sat)(get-proof)");
    assertThat(out).startsWith("unsat\n(");
    String proof = out.substring("unsat\n".length());
    assertThat(ProofChecker.check(inForce + "(check-sat)", proof).accepted()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
"""
(declare-const n Int)(assert (> n 0)) @ '' @ (declare-const n Bool)(assert (and n (not n)))
(declare-sort U 0)(declare-const u U) @ (declare-const U Int) @ (declare-sort U 0)(assert (< U U))
(define-fun g () Int 1)(reset-assertions) @ (define-fun g () Int 2) @ (assert (= g 1))
(declare-datatypes ((L 1)) ((par (T) ((nil) (cons (hd T)))))) @ '' @ (declare-const hd Int)(assert (< hd hd))
(declare-datatypes () ((C red blue))) @ '' @ (declare-datatype D ((red)))(assert (distinct red red))
(declare-const |a| Int) @ (declare-datatype C ((red) (blue))) @ (assert (! (is-red blue) :named a))
""")
  void aProofOutlastsNamesThatAreIntroducedAnew(String retired, String kept, String last) {
    StringBuilder out = new StringBuilder();
    new ScriptRunner(Budget.unlimited(), Limits.DEFAULT, out)
        .run(
            "(set-option :produce-proofs true)"
                + retired
                + kept
                + "(reset-assertions)"
                + last
                + "(check-sat)(get-proof)");
    String proof = out.substring("unsat\n".length());
    assertThat(ProofChecker.check(kept + last, proof).accepted()).as(proof).isTrue();
  }

  @Test
  void aProofHasOneMeaningForAName() {
    StringBuilder out = new StringBuilder();
    new ScriptRunner(Budget.unlimited(), Limits.DEFAULT, out)
        .run(
            "(set-option :produce-proofs true)(declare-const n Int)(define-fun g () Int (* 2 n))(reset-assertions)(declare-const n Bool)(assert (= g 1))(check-sat)(get-proof)");
    assertThat(out).startsWith("unsat").contains("what 'n' meant before");
  }

  @Test
  void aDeclaredConstantIsNoVariableOfAClause() {
    assertThat(run("(set-logic HORN)(assert (> x 0))(check-sat)")).isEqualTo("sat");
  }

  @Test
  void aCallersOperatorIsNeverPrintedForTheBuiltInOne() {
    String own = "(declare-fun mod (Int Int) Int)(declare-fun div (Int Int) Int)";
    String even = "(exists ((k Int)) (= x (* 2 k)))";
    String result = run(own + "(get-qe " + even + ")");
    assertThat(result).contains("to_int").doesNotContain("mod", "div");
    assertThat(run(own + "(assert (distinct " + even + result + "))(check-sat)"))
        .isEqualTo("unsat");
  }
}
