package dev.qed.certificate.quantified;

import dev.qed.checker.Form;
import dev.qed.checker.Node;
import dev.qed.checker.NodeSort;
import dev.qed.checker.Nodes;
import dev.qed.checker.Rule;
import dev.qed.proof.Proof;
import dev.qed.proof.Proofs;
import dev.qed.proof.lemma.LemmaProver;
import java.util.ArrayList;
import java.util.List;

/**
 * Proves that one of some Real terms is the greatest. A search that is not told so must find it by
 * refuting every cycle of "the next is greater", and those are exponentially many.
 */
record Greatest(LemmaProver lemmas) {
  /** That some number is at least each of two or more terms, and at most one of them. */
  Proof among(List<Node> terms) {
    Proofs proofs = lemmas.proofs();
    Nodes nodes = proofs.nodes();
    List<Node> running = new ArrayList<>(List.of(terms.get(0)));
    for (Node term : terms.subList(1, terms.size())) {
      Node before = running.get(running.size() - 1);
      running.add(nodes.apply(Form.ITE, atMost(term, before), before, term));
    }
    Node top = running.get(running.size() - 1);
    Node.Binder binder = new Node.Binder(List.of("top"), List.of(NodeSort.REAL), null);
    Node claim = nodes.bind(Form.EXISTS, binder, isGreatest(nodes.variables(binder).get(0), terms));
    Node body = isGreatest(top, terms);
    List<Proof> steps = new ArrayList<>();
    steps.add(lemmas.prove(new int[] {atMost(top, top).holds()}, List.of()));
    for (int i = terms.size() - 1; i > 0; i--) {
      addSteps(top, running.get(i), steps);
    }
    Node some = body.arg(1);
    List<Proof> reached = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      reached.add(proofs.axiom(Rule.OR_INTRO, i, some));
    }
    reached.addAll(steps);
    steps.add(proofs.derive(some, reached));
    steps.add(proofs.axiom(Rule.AND_INTRO, body.arg(0)));
    steps.add(proofs.axiom(Rule.AND_INTRO, body));
    steps.add(proofs.instance(claim, List.of(top)));
    return proofs.derive(claim, steps);
  }

  /** What the top is above is so of both branches, and what it is below is so of one. */
  private void addSteps(Node top, Node choice, List<Proof> steps) {
    List<Proof> cases = lemmas.proofs().meaning(choice);
    for (Node branch : choice.args().subList(1, 3)) {
      int[] above = {atMost(choice, top).fails(), atMost(branch, top).holds()};
      steps.add(lemmas.prove(above, cases));
    }
    int[] below = {
      atMost(top, choice).fails(),
      atMost(top, choice.arg(1)).holds(),
      atMost(top, choice.arg(2)).holds()
    };
    steps.add(lemmas.prove(below, cases));
  }

  private Node isGreatest(Node top, List<Node> terms) {
    Nodes nodes = lemmas.proofs().nodes();
    return nodes.apply(
        Form.AND,
        nodes.apply(Form.AND, null, terms.stream().map(term -> atMost(term, top)).toList(), null),
        nodes.apply(Form.OR, null, terms.stream().map(term -> atMost(top, term)).toList(), null));
  }

  private Node atMost(Node left, Node right) {
    return lemmas.proofs().nodes().apply(Form.AT_MOST, left, right);
  }
}
