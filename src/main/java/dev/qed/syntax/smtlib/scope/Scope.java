package dev.qed.syntax.smtlib.scope;

import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.sort.Sort;
import dev.qed.syntax.Operand;
import dev.qed.syntax.Symbols;
import dev.qed.syntax.smtlib.sort.DatatypeFamily;
import dev.qed.syntax.smtlib.sort.SortDefinition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names that a script has introduced, in order, so that the latest can be forgotten. */
public final class Scope {
  /** How a name was introduced. */
  public enum Role {
    DECLARED,
    DEFINED,
    /** By the attribute {@code :named}. */
    LABEL,
    /** As a constructor or selector. */
    MEMBER,
    SORT
  }

  /** A name, with its meaning unless it is a sort's, and the axiom if it is defined by one. */
  private record Entry(
      Name name,
      Role role,
      int era,
      @Nullable Meaning meaning,
      @Nullable Term axiom,
      Before before) {
    boolean isCurrent() {
      return role == Role.SORT
          ? name.sort != null && era == name.sortEra
          : name.global != null && era == name.globalEra;
    }
  }

  /** What a name meant before an entry, which may have been retired. */
  private record Before(@Nullable Meaning global, @Nullable SortDefinition sort, int era) {}

  private static final int ENTRY_BYTES = 96;

  /** These are in every logic. A script whose logic lacks {@code abs}, say, may declare its own. */
  private static final Set<String> CORE =
      Set.of("true", "false", "not", "and", "or", "xor", "=>", "=", "distinct", "ite");

  private final Terms terms;
  private final NameTable names;
  private final List<Entry> entries = new ArrayList<>();
  private int era;

  public Scope(Terms terms) {
    this.terms = terms;
    names = new NameTable(terms.budget());
  }

  public Name intern(String text, int from, int to) {
    return names.intern(text, from, to);
  }

  public static boolean isCore(Name name) {
    return CORE.contains(name.text);
  }

  /** The meanings that a new one of this name must be told from. */
  public List<Meaning> rivals(Name name) {
    if (name.global == null || name.globalEra < era) {
      return List.of();
    }
    List<Meaning> rivals = name.global.alternatives();
    terms.budget().poll(rivals.size());
    return rivals;
  }

  public boolean isSort(Name name) {
    return name.sort != null && name.sortEra == era;
  }

  public void add(Name name, Role role, Meaning meaning) {
    add(name, role, meaning, null);
  }

  public void add(Name name, Role role, Meaning meaning, @Nullable Term axiom) {
    terms.budget().charge(ENTRY_BYTES);
    entries.add(
        new Entry(name, role, era, meaning, axiom, new Before(name.global, null, name.globalEra)));
    Meaning earlier = name.globalEra < era ? null : name.global;
    name.global = earlier == null ? meaning : new Meaning.Overloaded(meaning, earlier);
    name.globalEra = era;
  }

  public void add(Name name, SortDefinition sort) {
    terms.budget().charge(ENTRY_BYTES);
    entries.add(
        new Entry(name, Role.SORT, era, null, null, new Before(null, name.sort, name.sortEra)));
    name.sort = sort;
    name.sortEra = era;
  }

  /** Gives a name that has none a meaning for good, which the script may still replace. */
  public void provide(String text, Meaning meaning) {
    Name name = intern(text, 0, text.length());
    if (name.global == null) {
      name.global = meaning;
      name.globalEra = -1;
    }
  }

  /**
   * Lets every name so far be introduced anew, and drops the labels. The standard forgets names at
   * {@code reset-assertions} and Z3 keeps them; this serves scripts written for either.
   */
  public void retire() {
    // A definition may still speak of a recursive function that has lost its name.
    List<Entry> kept =
        entries.stream()
            .filter(entry -> entry.axiom != null || (entry.isCurrent() && entry.role != Role.LABEL))
            .toList();
    current().filter(entry -> entry.role == Role.LABEL).forEach(entry -> entry.name.global = null);
    terms.budget().release((long) ENTRY_BYTES * (entries.size() - kept.size()));
    entries.clear();
    entries.addAll(kept);
    era++;
  }

  /** How many names there are: a mark for {@link #forgetAfter}. */
  public int size() {
    return entries.size();
  }

  public void forgetAfter(int mark) {
    while (entries.size() > mark) {
      Entry entry = entries.remove(entries.size() - 1);
      Name name = entry.name;
      terms.budget().release(ENTRY_BYTES);
      if (entry.role == Role.SORT) {
        terms.budget().release(name.sort instanceof DatatypeFamily family ? family.charged() : 0);
        name.sort = entry.before.sort;
        name.sortEra = entry.before.era;
      } else {
        name.global = entry.before.global;
        name.globalEra = entry.before.era;
      }
    }
  }

  /** Lets go of the symbols that name nothing, if they are many. No binder may be open. */
  public void sweep() {
    names.sweep();
  }

  private Stream<Entry> current() {
    return entries.stream().filter(Entry::isCurrent);
  }

  /** The axioms of the recursive definitions from a mark on. */
  public List<Term> axiomsAfter(int mark) {
    List<Term> axioms = new ArrayList<>(0);
    for (Entry entry : entries.subList(mark, entries.size())) {
      if (entry.axiom != null) {
        axioms.add(entry.axiom);
      }
    }
    return axioms;
  }

  /** Every term that a name stands for. */
  public List<Term> terms() {
    List<Term> found = axiomsAfter(0);
    for (Entry entry : entries) {
      if (entry.meaning instanceof Meaning.Known known) {
        found.add(known.value().term(terms));
      } else if (entry.meaning instanceof Meaning.Macro macro) {
        found.add(macro.body());
      }
    }
    return found;
  }

  /** The names without parameters in that role, with what they stand for. */
  public Map<String, Operand> constants(Role role) {
    Map<String, Operand> constants = new LinkedHashMap<>();
    for (Entry entry : entries) {
      if (entry.role == role && entry.isCurrent() && entry.meaning instanceof Meaning.Known known) {
        constants.put(entry.name.text, known.value());
      }
    }
    return constants;
  }

  /** The definitions that are no plain terms: with parameters, or refused. */
  public Set<String> scriptOnlyNames() {
    return texts(
        entry ->
            entry.meaning instanceof Meaning.Macro || entry.meaning instanceof Meaning.Refused);
  }

  /** The names that {@code define-sort} has introduced. */
  public Set<String> sortAliases() {
    return texts(
        entry ->
            entry.name.sort instanceof SortDefinition.Alias
                || entry.name.sort instanceof SortDefinition.Unusable);
  }

  private Set<String> texts(Predicate<Entry> test) {
    return current().filter(test).map(entry -> entry.name.text).collect(Collectors.toSet());
  }

  /** What has been declared. The functions that an axiom defines count only if so wanted. */
  public Symbols symbols(boolean withRecursive) {
    List<Term> variables = new ArrayList<>();
    List<FunctionSymbol> functions = new ArrayList<>();
    List<Sort> sorts = new ArrayList<>();
    Set<String> defined = new HashSet<>();
    for (Entry entry : current().toList()) {
      Name name = entry.name;
      boolean isSymbol = entry.role == Role.DECLARED || (withRecursive && entry.axiom != null);
      if (entry.role == Role.SORT) {
        if (name.sort instanceof SortDefinition.Declared declared && declared.arity() == 0) {
          sorts.add(Sort.named(name.text));
        } else if (name.sort instanceof DatatypeFamily family) {
          sorts.addAll(family.instances());
        }
      } else if (isSymbol && entry.meaning instanceof Meaning.Uninterpreted function) {
        functions.add(function.symbol());
      } else if (isSymbol && entry.meaning instanceof Meaning.Known known) {
        variables.add(known.value().term(terms));
      } else {
        defined.add(name.text);
      }
    }
    return Symbols.of(variables, functions, sorts, defined);
  }
}
