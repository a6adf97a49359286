package dev.qed.certificate.ground;

import dev.qed.checker.Form;
import dev.qed.checker.Node;
import dev.qed.checker.NodeSort;
import dev.qed.checker.Nodes;
import dev.qed.checker.Polynomial;
import dev.qed.checker.Rule;
import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.number.Rational;
import dev.qed.proof.Proof;
import dev.qed.proof.Proofs;
import dev.qed.proof.lemma.Abbreviations;
import dev.qed.proof.lemma.LemmaProver;
import dev.qed.proof.lemma.Promise;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Gives the solver atoms and the terms within them. A term that is no application and no sum is a
 * variable there, and the axioms that say what it is become clauses.
 */
final class LeafEncoder {
  private final LemmaProver lemmas;
  private final Proofs proofs;
  private final Nodes nodes;
  private final Glossary glossary;
  private final Transcriber transcriber;
  private final Terms terms;
  private final ClauseEncoder clauses;
  private final Map<Node, Term> leaves = new HashMap<>();
  private final Map<Node, Term> arguments = new HashMap<>();

  LeafEncoder(
      LemmaProver lemmas, Glossary glossary, Transcriber transcriber, ClauseEncoder clauses) {
    this.lemmas = lemmas;
    this.glossary = glossary;
    this.transcriber = transcriber;
    this.clauses = clauses;
    proofs = lemmas.proofs();
    nodes = proofs.nodes();
    terms = glossary.terms();
  }

  /** Of a formula, an equivalent literal or truth value; of a factor or any other term, itself. */
  Term leaf(Node node) {
    Term term = leaves.get(node);
    if (term == null) {
      term = node.sort().isBool() ? atom(node) : value(node);
      leaves.put(node, term);
    }
    return term;
  }

  private Term atom(Node node) {
    if (!(node.is(Form.EQUAL) || node.is(Form.AT_MOST) || node.is(Form.BELOW))) {
      return Glossary.isApplication(node) ? application(node) : glossary.variable(node);
    }
    if (node.arg(0).sort().isNumeric()) {
      Kind relation =
          node.is(Form.EQUAL) ? Kind.EQUALS : node.is(Form.BELOW) ? Kind.BELOW : Kind.AT_MOST;
      return terms.compare(
          relation, glossary.sum(lemmas.linearizer().difference(node), this::leaf));
    }
    Term same = terms.same(leaf(node.arg(0)), leaf(node.arg(1)));
    transcriber.propose(same, node);
    return same;
  }

  private Term value(Node node) {
    Proof expansion = Abbreviations.of(proofs, node);
    if (expansion != null) {
      state(expansion);
      return glossary.variable(node);
    }
    switch (node.form()) {
      case ITE, TO_INT -> proofs.meaning(node).forEach(this::state);
      case DIFF -> state(Rule.EXTENSIONALITY, node);
      case DIV, MOD, QUOTIENT -> {
        return division(node);
      }
      default -> terms.budget().poll();
    }
    return Glossary.isApplication(node) ? application(node) : glossary.variable(node);
  }

  private void state(Rule rule, Node application) {
    state(proofs.axiom(rule, List.of(), application.args()));
  }

  private void state(Proof axiom) {
    clauses.addLater(Promise.kept(axiom));
  }

  /** By a number it is a {@code div}, as sums are multiplied out. By zero it is uninterpreted. */
  private Term division(Node node) {
    Rational divisor = Polynomial.constant(node.arg(1));
    if (divisor == null || divisor.isZero()) {
      switch (node.form()) {
        case DIV -> proofs.meaning(node).forEach(this::state);
        case MOD -> state(Rule.MOD_DEF, node);
        default -> state(Rule.QUOTIENT_DEF, node);
      }
      return application(node);
    }
    Node multiple = nodes.apply(Form.TIMES, node.arg(1), node);
    Node next = nodes.apply(Form.PLUS, multiple, nodes.number(divisor.abs(), NodeSort.INT));
    Node low = nodes.apply(Form.AT_MOST, multiple, node.arg(0));
    Node high = nodes.apply(Form.BELOW, node.arg(0), next);
    clauses.floors.add(
        glossary.variable(node),
        new Promise(() -> byNumber(Rule.DIV_LOW, node, divisor), low.holds()),
        new Promise(
            () -> {
              Node magnitude = Abbreviations.result(proofs, nodes.apply(Form.ABS, node.arg(1)));
              return lemmas.prove(
                  new int[] {high.holds()},
                  List.of(
                      byNumber(Rule.DIV_HIGH, node, divisor),
                      proofs.axiom(
                          divisor.signum() < 0 ? Rule.ITE_THEN : Rule.ITE_ELSE,
                          Objects.requireNonNull(magnitude))));
            },
            high.holds()));
    return glossary.variable(node);
  }

  private Proof byNumber(Rule rule, Node quotient, Rational divisor) {
    return lemmas
        .linearizer()
        .withoutZero(proofs.axiom(rule, List.of(), quotient.args()), quotient.arg(1), divisor);
  }

  private Term application(Node node) {
    List<Term> args = new ArrayList<>(node.arity());
    for (Node arg : node.args()) {
      Term term = arguments.get(arg);
      if (term == null) {
        term = argument(arg);
        arguments.put(arg, term);
      }
      args.add(term);
    }
    return terms.applyAsIs(glossary.function(node), args);
  }

  /** A term that stands for this very node, so that the solver's congruences are the proof's. */
  private Term argument(Node node) {
    if (node.sort().isBool()) {
      return clauses.exactly(node);
    }
    if (!node.sort().isNumeric()) {
      return leaf(node);
    }
    Term sum = terms.sum(glossary.sum(lemmas.linearizer().value(node), this::leaf));
    if (transcriber.propose(sum, node)) {
      return sum;
    }
    Term variable = glossary.variable(node);
    clauses.addValid(terms.equal(variable, sum));
    return variable;
  }
}
