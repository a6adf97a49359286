package dev.qed.certificate.quantified;

import dev.qed.certificate.ground.Glossary;
import dev.qed.certificate.ground.Transcriber;
import dev.qed.checker.Form;
import dev.qed.checker.Node;
import dev.qed.checker.NodeSort;
import dev.qed.checker.Nodes;
import dev.qed.checker.Rule;
import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.walk.Mentions;
import dev.qed.logic.walk.Substitution;
import dev.qed.logic.walk.Subterms;
import dev.qed.project.Block;
import dev.qed.project.ExactProjection;
import dev.qed.project.Reducer;
import dev.qed.project.cube.Splintering;
import dev.qed.proof.Proof;
import dev.qed.proof.Proofs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Refutes that an integer point of a polyhedron lies outside the Omega test's projection, by making
 * that test's cases again. No search finds them: each moves the point along a lattice direction.
 */
final class Splinters {
  private final Proofs proofs;
  private final Nodes nodes;
  private final Detour detour;
  private final Conjuncts conjuncts;

  // A store of its own orders the terms as they are written, so that ties break as they did.
  private final Terms terms;
  private final NodeMeaning meaning;
  private final Transcriber transcriber;

  /** What is known of the free variables alone. */
  private final List<Node> context = new ArrayList<>();

  Splinters(Parting parting) {
    proofs = parting.lemmas().proofs();
    nodes = proofs.nodes();
    detour = parting.detour();
    conjuncts = parting.conjuncts();
    terms = new Terms(proofs.budget());
    Glossary glossary = new Glossary(terms, nodes);
    meaning = new NodeMeaning(parting.lemmas(), glossary);
    transcriber = new Transcriber(glossary, parting.lemmas(), NodeSort.INT);
  }

  /** A proof that the conjunction fails; empty if its witnesses are not those of such a point. */
  Optional<Proof> deny() {
    List<Term> variables = conjuncts.witnesses.stream().map(meaning::term).toList();
    Mentions own = new Mentions(terms, variables);
    List<Node> system = new ArrayList<>();
    conjuncts.parts.forEach(part -> (own.test(meaning.term(part)) ? system : context).add(part));
    Block written = new Block(variables, terms.and(system.stream().map(meaning::term).toList()));
    if (!isPolyhedron(written)
        || context.stream().map(meaning::term).anyMatch(Term::hasQuantifier)) {
      return Optional.empty();
    }
    List<Term> reduced = Subterms.conjuncts(terms, Reducer.reduce(terms, written.toTerm(terms)));
    List<Block> blocks = reduced.stream().filter(Term::hasQuantifier).map(Block::of).toList();
    if (blocks.size() != 1
        || !isPolyhedron(blocks.get(0))
        || !variables.containsAll(blocks.get(0).variables())) {
      return Optional.empty();
    }
    List<Proof> steps = new ArrayList<>();
    for (Term fact : reduced) {
      if (!fact.hasQuantifier()) {
        steps.addAll(detour.conclude(system, transcriber.node(fact)));
        context.add(transcriber.node(fact));
      }
    }
    steps.add(
        deny(system, ExactProjection.splinter(terms, blocks.get(0)), UnaryOperator.identity()));
    return Optional.of(conjuncts.deny(steps));
  }

  private boolean isPolyhedron(Block block) {
    return !block.variables().isEmpty()
        && block.variables().stream().allMatch(variable -> variable.sort().isInt())
        && !block.body().hasQuantifier()
        && !block.body().hasApplication()
        && ExactProjection.isConjunction(terms, block)
        && Subterms.matching(
                terms, List.of(block.body()), it -> it.is(Kind.FLOOR) || it.is(Kind.DIVIDES))
            .stream()
            .noneMatch(new Mentions(terms, block.variables()));
  }

  /** That a system contradicts the context. It has {@code values} for the test's variables. */
  private Proof deny(List<Node> system, Splintering test, UnaryOperator<Term> values) {
    Substitution meanings = new Substitution(terms, test.meanings());
    UnaryOperator<Term> given = term -> values.apply(meanings.apply(term));
    List<Node> known = test.known().stream().map(given).map(transcriber::node).toList();
    List<Proof> steps = new ArrayList<>();
    known.forEach(fact -> steps.addAll(detour.conclude(system, fact)));
    if (test.cases().isEmpty()) {
      steps.add(detour.notAll(Stream.concat(known.stream(), context.stream()).toList()));
    } else {
      Node moved = somePointInACase(test);
      List<Node> move =
          test.meanings().keySet().stream()
              .map(variable -> given.apply(test.move().getOrDefault(variable, variable)))
              .map(value -> transcriber.node(value, NodeSort.INT))
              .toList();
      steps.addAll(detour.conclude(known, nodes.instance(moved, move)));
      steps.add(proofs.instance(moved, move));
      addCases(moved, test, steps);
    }
    return proofs.derive(
        Stream.concat(system.stream(), context.stream()).mapToInt(Node::fails).toArray(), steps);
  }

  /** An {@code exists} of what is known, and last of the cases' equations. */
  private Node somePointInACase(Splintering test) {
    List<Node> variables = test.meanings().keySet().stream().map(transcriber::node).toList();
    Node.Binder binder =
        new Node.Binder(
            IntStream.range(0, variables.size()).mapToObj(i -> "y" + i).toList(),
            Collections.nCopies(variables.size(), NodeSort.INT),
            null);
    List<Node> parts = new ArrayList<>(test.known().stream().map(transcriber::node).toList());
    List<Node> equations =
        Stream.concat(test.cases().keySet().stream(), Stream.of(terms.truth(false)))
            .map(transcriber::node)
            .toList();
    parts.add(nodes.apply(Form.OR, null, equations, null));
    Node body = nodes.apply(Form.AND, null, parts, null);
    return nodes.bind(
        Form.EXISTS,
        binder,
        Occurrences.replacing(nodes, variables, nodes.variables(binder)).fill(body));
  }

  private void addCases(Node moved, Splintering test, List<Proof> steps) {
    List<Node> chosen = nodes.choices(moved);
    Map<Term, Term> values = new HashMap<>();
    test.meanings().keySet().forEach(it -> values.put(it, meaning.term(chosen.get(values.size()))));
    Node there = nodes.instance(moved, chosen);
    steps.add(proofs.axiom(Rule.EXISTS_ELIM, moved));
    IntStream.range(0, there.arity())
        .forEach(i -> steps.add(proofs.axiom(Rule.AND_ELIM, i, there)));
    Node equations = there.arg(there.arity() - 1);
    Iterator<Node> equation = equations.args().iterator();
    for (Splintering each : test.cases().values()) {
      List<Node> system = new ArrayList<>(there.args());
      system.set(there.arity() - 1, equation.next());
      steps.add(deny(system, each, new Substitution(terms, values)));
    }
    steps.add(proofs.axiom(Rule.FALSE_ELIM));
    steps.add(proofs.axiom(Rule.OR_ELIM, equations));
  }
}
