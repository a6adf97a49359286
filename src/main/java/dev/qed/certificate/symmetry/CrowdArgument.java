package dev.qed.certificate.symmetry;

import dev.qed.certificate.ground.Glossary;
import dev.qed.certificate.ground.GroundProver;
import dev.qed.certificate.ground.Transcriber;
import dev.qed.certificate.quantified.NodeMeaning;
import dev.qed.checker.Declared;
import dev.qed.checker.Form;
import dev.qed.checker.Node;
import dev.qed.checker.NodeSort;
import dev.qed.checker.Rule;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.proof.Proof;
import dev.qed.proof.Proofs;
import dev.qed.proof.lemma.LemmaProver;
import dev.qed.proof.lemma.Pigeonhole;
import dev.qed.smt.preprocess.finite.Crowd;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Gives a ground prover the lemma that no search finds: a {@link Crowd} has no room. */
public record CrowdArgument(LemmaProver lemmas, NodeSort numerals, GroundProver ground) {
  /** A search soon refutes a crowd with fewer pairs. */
  private static final int MIN_DISEQUATIONS = 21;

  /** The proof for more would be longer than an answer may be. */
  private static final int MAX_MEMBERS = 80;

  /** False if the prover's clauses, which have no binder, show no crowd. */
  public boolean offer() {
    List<int[]> clauses = ground.clauses();
    if (clauses.stream().filter(clause -> clause.length == 1 && isEquation(clause[0] ^ 1)).count()
        < MIN_DISEQUATIONS) {
      return false;
    }
    Terms terms = new Terms(lemmas.proofs().budget());
    Glossary glossary = new Glossary(terms, lemmas.proofs().nodes());
    NodeMeaning meaning = new NodeMeaning(lemmas, glossary);
    IntFunction<Term> formula =
        literal ->
            terms.signed(meaning.term(lemmas.proofs().nodes().atom(literal)), literal % 2 == 0);
    List<Term> limits =
        clauses.stream()
            .filter(
                clause -> clause.length == 1 || Arrays.stream(clause).allMatch(this::isEquation))
            .map(clause -> terms.or(Arrays.stream(clause).mapToObj(formula).toList()))
            .toList();
    Optional<Crowd> found =
        Crowd.in(terms, terms.and(limits))
            .filter(crowd -> crowd.values().size() > 1 && crowd.members().size() <= MAX_MEMBERS);
    Transcriber written = new Transcriber(glossary, lemmas, numerals);
    found.ifPresent(
        crowd ->
            offer(
                written.alike(crowd.members(), crowd.values()),
                written.alike(crowd.values(), crowd.members())));
    return found.isPresent();
  }

  private boolean isEquation(int literal) {
    return literal % 2 == 0 && lemmas.proofs().nodes().atom(literal).is(Form.EQUAL);
  }

  private void offer(List<Node> members, List<Node> values) {
    members.forEach(member -> listValues(member, values));
    Proof denial = Pigeonhole.deny(lemmas.proofs(), members, values);
    ground.add(denial);
    // The search would go on counting cases, and never turn to the lemma by itself.
    List<Node> claims = lemmas.proofs().formula(denial).args();
    claims.subList(0, members.size()).forEach(isHoused -> ground.probe(isHoused.fails()));
  }

  /** The solver would add these axioms only after a search that is as hard as the whole. */
  private void listValues(Node member, List<Node> values) {
    Proofs proofs = lemmas.proofs();
    List<Declared> constructors = member.sort().constructors();
    if (member.sort().isInt()) {
      values.forEach(value -> ground.add(proofs.axiom(Rule.TRICHOTOMY, member, value)));
    } else if (!constructors.isEmpty()) {
      ground.add(proofs.axiom(Rule.EXHAUST, member));
      for (Declared constructor : constructors) {
        ground.add(proofs.axiom(Rule.CONSTRUCT, proofs.nodes().test(constructor, member)));
      }
    }
  }
}
