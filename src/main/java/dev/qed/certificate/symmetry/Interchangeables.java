package dev.qed.certificate.symmetry;

import dev.qed.budget.Budget;
import dev.qed.checker.Form;
import dev.qed.checker.Node;
import dev.qed.proof.Proofs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Constants of which several terms must each equal one, and that may therefore be interchangeable.
 * If they are, a term may be taken to equal one that has been used or else the first unused one
 * (Déharbe, Fontaine, Merz and Woltzenlogel Paleo 2011).
 *
 * @param constants in the order in which they are used
 */
public record Interchangeables(List<Node> constants, List<Cap> caps) {
  /** The subject has only constants before the one at {@code last}, and equals none after it. */
  public record Cap(Node subject, int last) {}

  /** For the set with the most terms, among clauses {@code t = c1 or ... or t = cn}. */
  public static Optional<Interchangeables> among(Proofs proofs, List<int[]> clauses) {
    Map<Set<Node>, Set<Node>> subjects = new LinkedHashMap<>();
    for (int[] clause : clauses) {
      proofs.budget().poll(clause.length);
      List<Node> atoms = Arrays.stream(clause).mapToObj(proofs.nodes()::atom).toList();
      if (clause.length > 2
          && Arrays.stream(clause).allMatch(literal -> literal % 2 == 0)
          && atoms.stream().allMatch(atom -> atom.is(Form.EQUAL))) {
        Node subject = atoms.get(0).arg(atoms.get(1).args().contains(atoms.get(0).arg(0)) ? 0 : 1);
        Set<Node> domain = new TreeSet<>();
        atoms.forEach(atom -> domain.addAll(atom.args()));
        domain.remove(subject);
        if (domain.size() == clause.length
            && domain.stream().allMatch(Interchangeables::isConstant)) {
          subjects.computeIfAbsent(domain, key -> new LinkedHashSet<>()).add(subject);
        }
      }
    }
    return subjects.entrySet().stream()
        .max(Comparator.comparingInt(entry -> entry.getValue().size()))
        .map(entry -> plan(proofs.budget(), entry.getKey(), entry.getValue()))
        .filter(found -> !found.caps.isEmpty());
  }

  private static boolean isConstant(Node node) {
    return node.is(Form.CALL) && node.arity() == 0 && node.declared().definition() == null;
  }

  /** Always takes the term that needs the fewest new constants. */
  private static Interchangeables plan(Budget budget, Set<Node> domain, Set<Node> subjects) {
    Map<Node, Set<Node>> needs = new LinkedHashMap<>();
    for (Node subject : subjects) {
      Set<Node> within = new TreeSet<>();
      collect(budget, subject, within);
      within.retainAll(domain);
      needs.put(subject, within);
    }
    Set<Node> used = new LinkedHashSet<>();
    List<Cap> caps = new ArrayList<>();
    while (!needs.isEmpty()) {
      budget.poll(needs.size());
      Node subject =
          Collections.min(needs.entrySet(), Comparator.comparingInt(each -> each.getValue().size()))
              .getKey();
      used.addAll(Objects.requireNonNull(needs.remove(subject)));
      if (used.size() + 1 >= domain.size()) {
        break;
      }
      caps.add(new Cap(subject, used.size()));
      used.add(domain.stream().filter(each -> !used.contains(each)).findFirst().orElseThrow());
      needs.values().forEach(constants -> constants.removeAll(used));
    }
    used.addAll(domain);
    return new Interchangeables(List.copyOf(used), caps);
  }

  private static void collect(Budget budget, Node node, Set<Node> found) {
    budget.poll();
    if (found.add(node)) {
      node.args().forEach(arg -> collect(budget, arg, found));
    }
  }
}
