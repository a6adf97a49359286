package dev.qed.theory.array;

import dev.qed.logic.Term;
import dev.qed.logic.model.Inhabitants;
import dev.qed.logic.sort.ArraySort;
import dev.qed.logic.sort.Sort;
import dev.qed.sat.FinalCheck;
import dev.qed.theory.CandidateModel;
import dev.qed.theory.TheoryHost;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Two constant arrays that writes join have one element, unless the writes cover every index. So
 * where their elements differ, one of them is read at an index that is not written, or at all there
 * are.
 */
final class ConstantArrays {
  private final TheoryHost host;
  private final ArrayAxioms axioms;
  private final WriteGraph graph;
  private final CandidateModel candidate;

  ConstantArrays(TheoryHost host, ArrayAxioms axioms, WriteGraph graph, CandidateModel candidate) {
    this.host = host;
    this.axioms = axioms;
    this.graph = graph;
    this.candidate = candidate;
  }

  FinalCheck check() {
    Map<WriteGraph.Vertex, Term> firsts = new HashMap<>();
    FinalCheck result = FinalCheck.DONE;
    for (WriteGraph.Vertex vertex : graph.vertices()) {
      for (Term constant : vertex.constants) {
        Term first = firsts.putIfAbsent(vertex.root, constant);
        if (first != null && !key(first).equals(key(constant))) {
          result = result.then(() -> reconcile(first, constant));
        }
      }
    }
    return result;
  }

  private Object key(Term constant) {
    return candidate.key(constant.arg(0), host.egraph());
  }

  private FinalCheck reconcile(Term first, Term second) {
    graph.reach(graph.vertex(first), edge -> true);
    List<Term> stores = WriteGraph.pathTo(graph.vertex(second));
    Sort index = ((ArraySort) first.sort()).index();
    boolean isCounted = index.size() != Sort.UNLIMITED;
    if (stores.isEmpty()
        || index.isSurelyInfinite()
        || (isCounted && index.size() > stores.size())) {
      return FinalCheck.continueIf(axioms.readBeyond(first, stores));
    }
    boolean progress = false;
    if (isCounted) {
      for (long n = 0; n < index.size(); n++) {
        progress |=
            axioms.readConstant(
                first, host.terms().constant(Inhabitants.nth(index, n)), first, second);
      }
      return FinalCheck.continueIf(progress);
    }
    // An uninterpreted sort may have no elements but those written. Such models are not built.
    for (WriteGraph.Vertex vertex : graph.vertices()) {
      for (Term read : vertex.reads) {
        progress |=
            read.arg(0).sort().equals(first.sort())
                && axioms.readConstant(first, read.arg(1), first, second, read);
      }
    }
    Term equal = host.terms().same(first.arg(0), second.arg(0));
    int literal = host.literal(equal);
    if (!progress && !host.trail().isAssigned(literal)) {
      host.split(equal, first, second);
      progress = true;
    }
    return progress ? FinalCheck.CONTINUE : FinalCheck.INCOMPLETE;
  }
}
