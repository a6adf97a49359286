package dev.qed.certificate.symmetry;

import dev.qed.certificate.quantified.Occurrences;
import dev.qed.checker.Declared;
import dev.qed.checker.Form;
import dev.qed.checker.Node;
import dev.qed.checker.NodeSort;
import dev.qed.checker.Nodes;
import dev.qed.checker.Premises;
import dev.qed.checker.Rule;
import dev.qed.proof.Proof;
import dev.qed.proof.Proofs;
import dev.qed.proof.lemma.LemmaProver;
import dev.qed.proof.lemma.Promise;
import dev.qed.proof.lemma.Rearrangement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Proves "without loss of generality". Let P say the assertions of any tuple in place of the {@link
 * Interchangeables}. It is proved once that P survives the rotations of the tuple's tails. So if
 * some tuple satisfies P and the first caps, one of its rotations satisfies the next cap too. What
 * is left to refute is P and all the caps, of a witness.
 */
public final class SymmetryArgument {
  private final LemmaProver lemmas;
  private final Proofs proofs;
  private final Nodes nodes;
  private final Premises premises;
  private final Interchangeables plan;
  private final Node.Binder binder;
  private final List<Node> variables;
  private final Occurrences generalised;
  private final Declared property;

  /** The script has no binder. */
  public SymmetryArgument(LemmaProver lemmas, Premises premises, Interchangeables plan) {
    this.lemmas = lemmas;
    this.premises = premises;
    this.plan = plan;
    proofs = lemmas.proofs();
    nodes = proofs.nodes();
    List<String> names =
        IntStream.iterate(0, i -> i + 1)
            .mapToObj(i -> "?" + i)
            .filter(name -> !premises.names().contains(name))
            .limit(plan.constants().size() + 1L)
            .toList();
    binder =
        new Node.Binder(
            names.subList(1, names.size()),
            plan.constants().stream().map(Node::sort).toList(),
            null);
    variables = nodes.variables(binder);
    generalised = Occurrences.replacing(nodes, plan.constants(), variables);
    Node all = generalised.fill(join(Form.AND, premises.assertions()));
    property = new Declared(Form.CALL, names.get(0), binder.sorts(), NodeSort.BOOL, all);
  }

  /** A proof of P and the caps for some tuple; empty if the constants are not interchangeable. */
  public Optional<Proof> narrowed() {
    List<Node> kept = new ArrayList<>();
    for (Interchangeables.Cap cap : plan.caps()) {
      kept.add(holdsOf(rotated(variables, cap.last())));
      kept.add(oneOf(cap.subject(), variables.size()));
    }
    Node invariance =
        nodes.bind(
            Form.FORALL,
            binder,
            nodes.apply(Form.IMPLIES, holdsOf(variables), join(Form.AND, kept)));
    return prove(invariance).map(this::narrow);
  }

  private Optional<Proof> prove(Node universal) {
    Node implication = nodes.instance(universal, nodes.choices(universal));
    return new Rearrangement(lemmas)
        .implication(implication.arg(0).holds(), implication.arg(1).holds())
        .map(
            proof ->
                proofs.derive(
                    universal,
                    List.of(
                        proofs.axiom(Rule.FORALL_INTRO, universal),
                        proofs.axiom(Rule.IMPLIES_INTRO, 0, implication),
                        proofs.axiom(Rule.IMPLIES_INTRO, 1, implication),
                        proof)));
  }

  private Proof narrow(Proof invariance) {
    proofs.define(property, binder);
    List<Node> tuple = plan.constants();
    Proof known = assumed(holdsOf(tuple));
    List<Node> conjuncts = new ArrayList<>(List.of(holdsOf(variables)));
    for (Interchangeables.Cap cap : plan.caps()) {
      conjuncts.add(oneOf(cap.subject(), cap.last() + 1));
      Node some = nodes.bind(Form.EXISTS, binder, join(Form.AND, conjuncts));
      List<Proof> steps = new ArrayList<>(List.of(known, invariance));
      unfold(known.literal(0), steps);
      for (int i = cap.last(); i < variables.size(); i++, tuple = rotated(tuple, cap.last())) {
        for (Node quantifier : List.of(proofs.formula(invariance), some)) {
          steps.add(proofs.instance(quantifier, tuple));
          unfold(nodes.instance(quantifier, tuple).signed(quantifier.is(Form.FORALL)), steps);
        }
      }
      tuple = nodes.choices(some);
      known =
          proofs.derive(
              nodes.instance(some, tuple),
              List.of(proofs.derive(some, steps), proofs.axiom(Rule.EXISTS_ELIM, some)));
    }
    return known;
  }

  /** P of the constants themselves. */
  private Proof assumed(Node application) {
    List<Proof> steps =
        new ArrayList<>(premises.assertions().stream().map(proofs::assume).toList());
    Promise definition =
        Objects.requireNonNull(lemmas.connectives().of(application.fails())).get(0);
    if (premises.assertions().size() > 1) {
      steps.add(proofs.axiom(Rule.AND_INTRO, nodes.atom(definition.literal(0))));
    }
    steps.add(definition.proof());
    return proofs.derive(application, steps);
  }

  /** Adds the clauses of the junctions on top of a literal. */
  private void unfold(int literal, List<Proof> steps) {
    Node atom = nodes.atom(literal);
    if (atom.is(Form.AND) || atom.is(Form.OR) || atom.is(Form.IMPLIES)) {
      for (Promise clause : Objects.requireNonNull(lemmas.connectives().of(literal))) {
        steps.add(clause.proof());
        Arrays.stream(clause.literals()).forEach(part -> unfold(part, steps));
      }
    }
  }

  private Node holdsOf(List<Node> tuple) {
    return nodes.apply(Form.CALL, property, tuple, null);
  }

  /** That the subject equals one of the first so many variables. */
  private Node oneOf(Node subject, int count) {
    Node general = generalised.fill(subject);
    return join(
        Form.OR, variables.stream().limit(count).map(each -> nodes.equal(general, each)).toList());
  }

  private Node join(Form form, List<Node> parts) {
    return parts.size() == 1 ? parts.get(0) : nodes.apply(form, null, parts, null);
  }

  private static List<Node> rotated(List<Node> tuple, int from) {
    List<Node> result = new ArrayList<>(tuple);
    Collections.rotate(result.subList(from, result.size()), 1);
    return result;
  }
}
