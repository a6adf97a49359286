package dev.qed.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qed.budget.Budget;
import dev.qed.checker.ProofChecker;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.quantifier.Decider;
import dev.qed.syntax.smtlib.Script;
import dev.qed.testing.Expression;
import dev.qed.testing.FormulaShape;
import dev.qed.testing.FormulaSource;
import dev.qed.testing.Fragment;
import dev.qed.testing.StepLimit;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Both checkers read the proofs of random problems, and neither is fooled by a changed one. */
class ProverProperties {
  private static final long MAX_STEPS = 500_000;
  private static final Pattern TOKEN = Pattern.compile("[^\\s()]+");

  private static boolean isSatisfiable(String script) {
    Terms terms = new Terms(Budget.unlimited());
    Term formula = Script.read(terms, script).formula(terms);
    return StepLimit.within(terms, MAX_STEPS, () -> Decider.satisfy(terms, formula).isPresent());
  }

  private static String clauses(FormulaShape shape, long seed) {
    FormulaSource source = FormulaSource.of(shape, seed);
    List<Expression> parts = List.of(source.clauses(), source.clauses(), source.formula());
    return ClaimScript.of(
        Expression.declarations(parts), parts.stream().map(Expression::toString).toList());
  }

  private static void assertProvedIfUnsatisfiable(String script) {
    if (isSatisfiable(script)) {
      assertThat(Prover.refute(script, Budget.unlimited(), Long.MAX_VALUE).proof()).isNull();
    } else {
      BothCheckers.proof(script);
    }
  }

  @Property(tries = 150)
  void withoutQuantifiers(@ForAll Fragment theory, @ForAll boolean edges, @ForAll long seed) {
    assertProvedIfUnsatisfiable(clauses(FormulaShape.of(theory).withEdgeNumbers(edges), seed));
  }

  @Property(tries = 60)
  void arraysAndDatatypes(@ForAll long seed) {
    assertProvedIfUnsatisfiable(new RandomStructures(seed).script(false));
  }

  /** Where the axioms have a model the solver often cannot tell. */
  @Property(tries = 40)
  @StepLimit.MayRunOut(percent = 60)
  void axioms(@ForAll long seed) {
    String script = new RandomStructures(seed).script(true);
    if (!isSatisfiable(script)) {
      BothCheckers.proof(script);
    }
  }

  @Property(tries = 60)
  void eliminations(@ForAll boolean integer, @ForAll boolean alternates, @ForAll long seed) {
    FormulaShape shape =
        FormulaShape.of(integer ? Fragment.INT : Fragment.REAL)
            .withSize(2, 4)
            .withAlternations(alternates ? 2 : 1);
    Expression formula = FormulaSource.of(shape, seed).formula();
    String declarations = Expression.declarations(List.of(formula));
    BothCheckers.elimination(declarations, formula.toString());
    BothCheckers.eliminationInParts(declarations, formula.toString());
  }

  /** A token is replaced by another of the same proof. That is seldom still a proof. */
  @Property(tries = 40)
  void changedProofsAreRejected(@ForAll Fragment theory, @ForAll long seed) {
    String script = clauses(FormulaShape.of(theory), seed);
    Assume.that(!isSatisfiable(script));
    String proof = BothCheckers.proof(script);
    List<MatchResult> tokens = TOKEN.matcher(proof).results().toList();
    Random random = new Random(seed);
    int rejected = 0;
    for (int i = 0; i < 12; i++) {
      String changed = replaceOne(proof, tokens, random);
      if (ProofChecker.check(script, changed).accepted()) {
        assertThat(PeerChecker.objections(script, changed)).as(changed).isEmpty();
      } else if (!PeerChecker.objections(script, changed).isEmpty()) {
        rejected++;
      }
    }
    assertThat(rejected).isGreaterThan(6);
  }

  /** No proof is accepted for a script that has a model, however near it is to the refuted one. */
  @Property(tries = 40)
  void changedScriptsAreRejected(@ForAll Fragment theory, @ForAll long seed) {
    String script = clauses(FormulaShape.of(theory), seed);
    Assume.that(!isSatisfiable(script));
    String proof = BothCheckers.proof(script);
    for (String assertion : script.lines().filter(line -> line.startsWith("(assert")).toList()) {
      String weaker = script.replace(assertion, assertion.replace("(and ", "(or "));
      if (isSatisfiable(weaker)) {
        assertThat(ProofChecker.check(weaker, proof).accepted()).isFalse();
        assertThat(PeerChecker.objections(weaker, proof)).isNotEmpty();
      }
    }
  }

  private static String replaceOne(String text, List<MatchResult> tokens, Random random) {
    MatchResult old = tokens.get(random.nextInt(tokens.size()));
    List<String> others =
        tokens.stream().map(MatchResult::group).filter(each -> !each.equals(old.group())).toList();
    return text.substring(0, old.start())
        + others.get(random.nextInt(others.size()))
        + text.substring(old.end());
  }
}
