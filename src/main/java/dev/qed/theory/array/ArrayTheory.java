package dev.qed.theory.array;

import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.model.Value;
import dev.qed.logic.sort.ArraySort;
import dev.qed.logic.sort.Builtin;
import dev.qed.logic.sort.Sort;
import dev.qed.number.Longs;
import dev.qed.sat.FinalCheck;
import dev.qed.theory.CandidateModel;
import dev.qed.theory.TermTheory;
import dev.qed.theory.TheoryHost;
import dev.qed.theory.egraph.EGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Extensional arrays, by lemmas on demand. {@link KnownElements} finds the reads that disagree,
 * first by the classes of the indices and then by their values. Arrays are told apart by a fresh
 * index only where an equation between them is false, or a function would otherwise get one value
 * for two classes.
 */
public final class ArrayTheory implements TermTheory {
  private static final int MAX_COMPARED = 50;

  private final Set<Term> compared = new HashSet<>();
  private final TheoryHost host;
  private final EGraph egraph;
  private final ArrayAxioms axioms;

  /** The nodes of the reads, the writes and the constant arrays. */
  private final IntArrayList accesses = new IntArrayList();

  /** Applications that tell arrays apart: one is an argument, and is not being read or written. */
  private final IntArrayList observers = new IntArrayList();

  private @Nullable WriteGraph graph;
  private @Nullable ArrayModel model;

  public ArrayTheory(TheoryHost host) {
    this.host = host;
    egraph = host.egraph();
    axioms = new ArrayAxioms(host);
  }

  @Override
  public void register(Term term, int node) {
    if (term.is(Builtin.SELECT) || term.is(Builtin.STORE) || term.is(Builtin.CONSTANT_ARRAY)) {
      accesses.add(node);
    }
    if (term.is(Builtin.STORE)) {
      axioms.readOwnWrite(term);
    }
    if (term.is(Kind.APPLY) && term.hasStructure() && !observedBy(term).isEmpty()) {
      observers.add(node);
    }
  }

  private static List<Term> observedBy(Term application) {
    boolean isAccess = application.is(Builtin.SELECT) || application.is(Builtin.STORE);
    List<Term> args =
        isAccess
            ? List.of(application.arg(1))
            : application.is(Builtin.CONSTANT_ARRAY) ? List.of() : application.args();
    return args.stream().filter(arg -> arg.sort() instanceof ArraySort).toList();
  }

  @Override
  public FinalCheck finalCheck() {
    WriteGraph current = new WriteGraph(host, accesses);
    graph = current;
    model = null;
    boolean progress = !host.quantifiers().isEmpty() && carryReads(current, false);
    progress = progress || mend(new KnownElements(current, egraph::classOf, host.terms().budget()));
    progress |= witnessDisequations();
    return FinalCheck.continueIf(progress);
  }

  /**
   * Triggers need the terms, so with quantifiers each read is made on the arrays next to its own.
   */
  private boolean carryReads(WriteGraph current, boolean upwards) {
    boolean progress = false;
    for (WriteGraph.Vertex vertex : current.vertices()) {
      for (WriteGraph.Edge edge : vertex.edges) {
        for (Term read :
            vertex.equals(upwards ? edge.below() : edge.above()) ? vertex.reads : List.<Term>of()) {
          host.terms().budget().poll(2);
          progress |=
              needsCarrying(read, edge.store(), upwards)
                  && axioms.readOverWrite(edge.store(), read);
        }
      }
      for (Term constant : vertex.constants) {
        for (Term read : vertex.reads) {
          progress |=
              egraph.classOf(read) != egraph.classOf(constant.arg(0))
                  && axioms.readConstant(constant, read.arg(1), constant, read);
        }
      }
    }
    return progress;
  }

  private boolean needsCarrying(Term read, Term store, boolean upwards) {
    int index = egraph.classOf(read.arg(1));
    if (index == egraph.classOf(store.arg(1))) {
      return false;
    }
    int there =
        egraph.lookUp(
            egraph.function(egraph.node(read)),
            egraph.classOf(upwards ? store : store.arg(0)),
            index);
    return there == EGraph.NONE
        || !host.isRelevant(there)
        || egraph.classOf(there) != egraph.classOf(read);
  }

  private boolean mend(KnownElements cells) {
    boolean progress = false;
    for (KnownElements.Mismatch mismatch : cells.mismatches()) {
      Term read = mismatch.read();
      for (Term store : mismatch.stores()) {
        progress |= axioms.readOverWrite(store, read);
      }
      Term constant = mismatch.constant();
      progress |= constant != null && axioms.readConstant(constant, read.arg(1), constant, read);
    }
    return progress;
  }

  private boolean witnessDisequations() {
    boolean progress = false;
    List<Term> equations = host.structuredEquations();
    LongSet witnessed = new LongOpenHashSet();
    host.terms().budget().poll(equations.size());
    for (int i = 0, count = equations.size(); i < count; i++) {
      Term equation = equations.get(i);
      if (equation.arg(0).sort() instanceof ArraySort
          && host.isNeeded(host.terms().not(equation))) {
        int a = egraph.classOf(equation.arg(0));
        int b = egraph.classOf(equation.arg(1));
        progress |=
            witnessed.add(Longs.unorderedPair(a, b))
                && axioms.extensionality(equation.arg(0), equation.arg(1));
      }
    }
    return progress;
  }

  @Override
  public FinalCheck checkModel(CandidateModel candidate) {
    WriteGraph current = Objects.requireNonNull(graph);
    KnownElements cells = modelFor(candidate).cells;
    if (!cells.mismatches().isEmpty()) {
      return mend(cells) ? FinalCheck.CONTINUE : FinalCheck.INCOMPLETE;
    }
    return new ConstantArrays(host, axioms, current, candidate)
        .check()
        .then(
            () ->
                FinalCheck.continueIf(
                    separate(candidate)
                        || (!host.quantifiers().isEmpty() && carryReads(current, true))));
  }

  /** Splits on the equality of observed arrays that are in different classes but have one value. */
  private boolean separate(CandidateModel candidate) {
    Map<Value, Term> firsts = new HashMap<>();
    Map<Term, Term> twins = new LinkedHashMap<>();
    IntOpenHashSet classes = new IntOpenHashSet();
    for (Term array : observed()) {
      Term first =
          classes.add(egraph.classOf(array))
              ? firsts.putIfAbsent(candidate.value(array), array)
              : null;
      if (first != null) {
        twins.put(array, first);
      }
    }
    twins.forEach((array, first) -> host.split(host.terms().same(array, first), array, first));
    return !twins.isEmpty();
  }

  /**
   * Axioms may make arrays equal that their defaults set apart, so some pairs are split on after
   * all.
   */
  @Override
  public boolean tryHarder() {
    IntOpenHashSet classes = new IntOpenHashSet();
    List<Term> arrays =
        observed().stream().filter(array -> classes.add(egraph.classOf(array))).toList();
    int before = compared.size();
    for (int i = 0; i < arrays.size() && !host.quantifiers().isEmpty(); i++) {
      host.terms().budget().poll(i);
      for (Term other : arrays.subList(0, i)) {
        Term array = arrays.get(i);
        if (compared.size() < MAX_COMPARED
            && other.sort().equals(array.sort())
            && compared.add(host.terms().same(array, other))) {
          host.split(host.terms().same(array, other), array, other);
        }
      }
    }
    return compared.size() > before;
  }

  private List<Term> observed() {
    return observers
        .intStream()
        .filter(host::isRelevant)
        .mapToObj(egraph::term)
        .flatMap(application -> observedBy(application).stream())
        .toList();
  }

  private ArrayModel modelFor(CandidateModel candidate) {
    if (model == null || !model.candidate.equals(candidate)) {
      model = new ArrayModel(host, Objects.requireNonNull(graph), observed(), candidate);
    }
    return model;
  }

  @Override
  public boolean owns(Sort sort) {
    return sort instanceof ArraySort;
  }

  @Override
  public Value valueOf(Term term, CandidateModel candidate) {
    return modelFor(candidate).valueOf(term);
  }
}
