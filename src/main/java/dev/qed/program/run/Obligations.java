package dev.qed.program.run;

import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.number.Rational;
import dev.qed.program.tree.Annotation;
import dev.qed.program.tree.Phrase;
import dev.qed.program.tree.Procedure;
import dev.qed.program.tree.Site;
import dev.qed.program.tree.Site.Kind;
import dev.qed.program.tree.Statement;
import dev.qed.program.tree.Variable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Collects what must be proved of one procedure. A loop is replaced by its invariants and a call by
 * its contract, with the annotations added to those that are written.
 */
public final class Obligations extends Execution {
  /** Up to here a solver may as well try every path, and conditions stay easy to read. */
  private static final int MAX_PLAIN_BRANCHES = 6;

  private final Map<Integer, List<Annotation>> annotationsByAnchor;
  private final boolean hasManyPaths;
  private final List<Obligation> found = new ArrayList<>();
  private Term summarised;

  private Obligations(Inputs inputs, Map<Integer, List<Annotation>> annotationsByAnchor) {
    super(inputs);

    this.annotationsByAnchor = annotationsByAnchor;
    hasManyPaths =
        procedure.statements(Statement.If.class, terms.budget()).size() > MAX_PLAIN_BRANCHES;
    summarised = terms.truth(false);
  }

  /** In the order that a run meets them. */
  public static List<Obligation> of(Inputs inputs, List<Annotation> annotations) {
    inputs.terms().budget().poll(annotations.size());
    Obligations run =
        new Obligations(
            inputs, annotations.stream().collect(Collectors.groupingBy(Annotation::anchor)));
    run.runBody();
    run.claimPostconditions();
    run.obligeAnnotations(Kind.POSTCONDITION, run.procedure.number(), run.state);
    return run.found;
  }

  @Override
  protected void claim(Site site, Term claim) {
    oblige(site, claim, null);
    assume(claim);
  }

  private void oblige(Site site, Term claim, @Nullable Annotation annotation) {
    terms.budget().charge((long) Integer.BYTES * procedure.variables().size());
    Term failure = terms.not(terms.implies(path.reach(), claim));
    found.add(
        new Obligation(
            site,
            failure,
            occasion(site, claim),
            summarised,
            state.copy(),
            choices,
            hasManyPaths,
            annotation));
  }

  /** A branch that begins with {@code assert false} is meant not to be taken. */
  private Term occasion(Site site, Term claim) {
    PathCondition.Fork fork = path.fork();
    boolean forbidsBranch =
        site.kind() == Kind.ASSERTION && claim.isFalse() && path.sinceFork().facts().isTrue();
    return forbidsBranch && fork != null ? fork.before().reach() : path.reach();
  }

  private List<Annotation> annotations(int anchor) {
    return annotationsByAnchor.getOrDefault(anchor, List.of());
  }

  /** They are not assumed afterwards: a guess that is wrong must not hide another. */
  private void obligeAnnotations(Kind kind, int anchor, State entry) {
    for (Annotation annotation : annotations(anchor)) {
      Phrase formula = annotation.formula();
      oblige(Site.of(kind, formula), state.evaluate(formula, old, entry), annotation);
    }
  }

  private void assumeSummary(List<Phrase> written, int anchor, Function<Phrase, Term> meaning) {
    written.forEach(phrase -> assume(meaning.apply(phrase)));
    annotations(anchor).forEach(annotation -> assume(meaning.apply(annotation.formula())));
    summarised = terms.or(summarised, path.guards());
  }

  /**
   * States how far the variable can have risen or fallen, whichever branch was taken. This follows
   * from the rest, but a solver would see it only path by path.
   */
  @Override
  void noteMerge(Variable variable, Term merged, Term before, Outcome then, Outcome otherwise) {
    if (!variable.sort().isNumeric() || !hasManyPaths) {
      return;
    }
    Linear start = before.linear();
    for (Rational sign : List.of(Rational.ONE, Rational.MINUS_ONE)) {
      Linear change = merged.linear().minus(start).times(sign);
      Linear first = then.state().get(variable).linear().minus(start).times(sign);
      Linear second = otherwise.state().get(variable).linear().minus(start).times(sign);
      Rational a = then.bounds().above(first);
      Rational b = otherwise.bounds().above(second);
      if (a != null && b != null) {
        assume(terms.atMostZero(change.plus(a.max(b).negate())));
      } else if (change.size() == 1) {
        Term neitherRises = terms.and(terms.atMostZero(first), terms.atMostZero(second));
        assume(terms.implies(neitherRises, terms.atMostZero(change)));
      }
    }
  }

  @Override
  protected void loop(Statement.While loop) {
    State entry = state.copy();
    claimInvariants(Kind.INVARIANT_ENTRY, loop, entry);
    obligeAnnotations(Kind.INVARIANT_ENTRY, loop.number(), entry);
    graph.modifiedBy(loop).stream()
        .mapToObj(procedure.variables()::get)
        .filter(state::has)
        .forEach(variable -> havoc(variable, loop.line()));
    assumeSummary(loop.invariants(), loop.number(), phrase -> state.evaluate(phrase, old, entry));
    Term guard = guard(loop.guard(), loop.line());
    Runnable round =
        () -> {
          runRound(loop, entry);
          obligeAnnotations(Kind.INVARIANT_PRESERVED, loop.number(), entry);
          leave();
        };
    catching(Statement.Jump.BREAK, () -> branch(guard, round, () -> {}));
  }

  @Override
  protected void call(Statement.Call call) {
    Procedure callee = program.callee(call);
    State start = enter(call);
    State end = start.copy();
    Iterator<Variable> targets = call.targets().iterator();
    for (Variable output : graph.outputs(callee)) {
      Variable named = output.isGlobal() || !targets.hasNext() ? output : targets.next();
      havoc(end, output, named.name(), call.line());
    }
    assumeSummary(callee.ensures(), callee.number(), phrase -> end.evaluate(phrase, start, end));
    resume(call, end);
  }
}
