package dev.qed.syntax;

import dev.qed.budget.Budget;
import dev.qed.logic.InputException;
import dev.qed.logic.InputException.Code;
import dev.qed.logic.sort.ArraySort;
import dev.qed.logic.sort.Builtin;
import dev.qed.logic.sort.Constructor;
import dev.qed.logic.sort.Datatype;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.sort.Sort;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The named sorts of a request or program, with their constructors and fields. Readers give sorts
 * <em>as written</em>, where every name but Int, Real and Bool is an uninterpreted sort, and {@link
 * #resolve} finds what they mean.
 */
public final class Types {
  /** The most arrays and names in one sort, which messages and answers write out in full. */
  public static final int MAX_SORT_SIZE = 255;

  private static final int MAX_COMPARISONS = 50_000;
  private static final int MAX_DEFINITIONS = 2000;
  private static final Pattern NUMBER_LIKE =
      Pattern.compile(
          "Z|ℕ|(?i:nat(ural)?s?|integers|reals|long|short|byte|float|double|num(ber|eric)?|decimal"
              + "|rat(ional)?|unsigned|uint|(u?int|[iuf]|float)(8|16|32|64|128|256)(_t)?)");

  private static final Set<String> SET_LETTERS = Set.of("N", "Z", "Q", "R");

  private static final Pattern ARRAY_LIKE = Pattern.compile("\\[|->|^\\(?(?i:array|map)[ <(]");

  /** A constructor, with the sorts of its fields as written. */
  public record Variant(String name, List<Datatype.Field> fields, Span span) {}

  /** A datatype as written. */
  public record Definition(String name, List<Variant> variants, Span span) {}

  private final Budget budget;
  private final Warnings warnings;
  private final Map<String, Sort> sorts = new LinkedHashMap<>();
  private final Map<String, Sort> aliases = new HashMap<>();
  private final Set<String> undefined = new HashSet<>();

  /** Several have one name where types share a field, or a script's type has parameters. */
  private final Map<String, List<FunctionSymbol>> selectors = new LinkedHashMap<>();

  private final Map<String, List<FunctionSymbol>> testers = new LinkedHashMap<>();
  private int partsLeft;
  private long comparisonsLeft = MAX_COMPARISONS;

  public Types(Budget budget, Warnings warnings) {
    this.budget = budget;
    this.warnings = warnings;
  }

  /** Makes the name of a finished sort mean that sort. */
  public void adopt(Sort sort) {
    if (sorts.putIfAbsent(sort.name(), sort) == null && sort instanceof Datatype datatype) {
      datatype.constructors().forEach(this::register);
    }
  }

  /** Whether the name has been adopted or defined. */
  public boolean isSort(String name) {
    return sorts.containsKey(name);
  }

  /** Gives a written sort another name. */
  public void alias(String name, Sort written, Span span) {
    requireNew(name, span);
    aliases.put(name, written);
  }

  /** Defines datatypes that may mention each other. */
  public void define(List<Definition> group) {
    if (group.size() > MAX_DEFINITIONS) {
      throw group.get(0).span.error(Code.TOO_LARGE, "At most " + MAX_DEFINITIONS + " types fit.");
    }
    List<Datatype> made = new ArrayList<>();
    for (Definition definition : group) {
      requireNew(definition.name, definition.span);
      warnOfOneValue(definition);
      made.add(new Datatype(definition.name, List.of()));
      sorts.put(definition.name, made.get(made.size() - 1));
    }
    for (int i = 0; i < group.size(); i++) {
      Set<String> fieldNames = new HashSet<>();
      for (Variant variant : group.get(i).variants) {
        register(made.get(i).addConstructor(variant.name, fields(variant, fieldNames)));
      }
    }
    for (int i = 0; i < group.size(); i++) {
      budget.poll(group.size());
      if (!made.get(i).isWellFounded()) {
        String detail = " has no finite value. Add a constructor that ends the recursion.";
        throw group.get(i).span.error(Code.SORT, Source.quote(group.get(i).name) + detail);
      }
      try {
        Limits.requireSmallValue(made.get(i));
      } catch (InputException fault) {
        throw fault.orAt(group.get(i).span.place());
      }
    }
  }

  private void warnOfOneValue(Definition definition) {
    List<Variant> variants = definition.variants;
    if (variants.size() == 1 && variants.get(0).fields.isEmpty()) {
      warnings.add(
          "The type %s has just the one value %s, as no sort has that name."
              .formatted(Source.quote(definition.name), Source.quote(variants.get(0).name)),
          definition.span::place);
    }
  }

  private void requireNew(String name, Span span) {
    if (SET_LETTERS.contains(name)) {
      warnings.add(
          "After '∈' or 'in', "
              + Source.quote(name)
              + " means a set of numbers and not this type. Bind with ':', or give the type a longer name.",
          span::place);
    }
    if (Names.sort(name).isBasic() || sorts.containsKey(name) || aliases.containsKey(name)) {
      throw span.error(Code.SORT, "There already is a sort " + Source.quote(name) + ".");
    }
  }

  private List<Datatype.Field> fields(Variant variant, Set<String> fieldNames) {
    if (isConstructor(variant.name) || isField(variant.name)) {
      throw nameTaken(variant.name, variant.span);
    }
    List<Datatype.Field> fields = new ArrayList<>();
    for (Datatype.Field field : variant.fields) {
      String name = field.name();
      if (!fieldNames.add(name) || isConstructor(name) || name.equals(variant.name)) {
        throw nameTaken(name, variant.span);
      }
      fields.add(new Datatype.Field(name, resolve(field.sort(), variant.span)));
    }
    return fields;
  }

  private static InputException nameTaken(String name, Span span) {
    String detail = " already names a constructor or a field. Only different types share fields.";
    return span.error(Code.SORT, Source.quote(name) + detail);
  }

  private void register(Constructor constructor) {
    budget.poll();
    budget.charge(4L * Expr.BYTES * (1 + constructor.arity()));
    testers.computeIfAbsent(constructor.name(), n -> new ArrayList<>()).add(constructor.tester());
    for (FunctionSymbol selector : constructor.selectors()) {
      selectors.computeIfAbsent(selector.name(), n -> new ArrayList<>()).add(selector);
    }
  }

  /** Every sort that was adopted or defined. */
  public List<Sort> all() {
    return List.copyOf(sorts.values());
  }

  /** What a written sort means. A name that nothing defines is an uninterpreted sort. */
  public Sort resolve(Sort written, Span span) {
    partsLeft = MAX_SORT_SIZE;
    return resolvePart(written, span);
  }

  private Sort resolvePart(Sort written, Span span) {
    if (--partsLeft < 0) {
      throw tooLarge(span);
    }
    if (written instanceof ArraySort array) {
      return new ArraySort(resolvePart(array.index(), span), resolvePart(array.element(), span));
    }
    if (!written.isUninterpreted()) {
      return written;
    }
    String name = written.name();
    Sort alias = aliases.get(name);
    Sort sort = alias != null ? resolvePart(alias, span) : sorts.get(name);
    sort = sort != null ? sort : Names.otherSpelling(name);
    if (sort == null && undefined.add(name)) {
      warnOfLookalike(name, span);
    }
    return sort != null ? sort : written;
  }

  /** The fault of a sort with more than {@link #MAX_SORT_SIZE} parts. */
  public static InputException tooLarge(Span span) {
    return span.error(
        Code.SORT, "This sort holds itself, or has more than " + MAX_SORT_SIZE + " parts.");
  }

  private void warnOfLookalike(String name, Span span) {
    String start = "The sort " + Source.quote(name) + " is uninterpreted";
    if (NUMBER_LIKE.matcher(name).matches()) {
      warnings.add(start + ": its values are no numbers. Write Int or Real.", span::place);
    } else if (ARRAY_LIKE.matcher(name).find()) {
      warnings.add(start + ". An array is written as [Int]Real, its index first.", span::place);
    } else {
      slip(name, sorts.size(), sorts::keySet)
          .ifPresent(meant -> warnings.add(start + "." + Names.didYouMean(meant), span::place));
    }
  }

  /** The constructor that a variable of the type was probably meant to be. */
  public Optional<String> misspeltConstructor(String name, Datatype type) {
    List<Constructor> all = type.constructors();
    return slip(name, all.size(), () -> all.stream().map(Constructor::name).toList());
  }

  /** A warning must not cost the answer, so the search for slips ends after a while. */
  private Optional<String> slip(String name, int count, Supplier<Collection<String>> candidates) {
    comparisonsLeft -= count;
    return comparisonsLeft < 0 ? Optional.empty() : Names.misspelt(name, candidates.get(), budget);
  }

  public boolean isConstructor(String name) {
    return testers.containsKey(name);
  }

  public boolean isField(String name) {
    return selectors.containsKey(name);
  }

  public FunctionSymbol constructor(String name, Span span) {
    return member(Builtin.TESTER, name, null, span).constructor().symbol();
  }

  /** The selector or tester of that name. The subject's sort, if known, chooses among several. */
  public FunctionSymbol member(Builtin kind, String name, @Nullable Sort subject, Span span) {
    Map<String, List<FunctionSymbol>> byName = kind == Builtin.TESTER ? testers : selectors;
    List<FunctionSymbol> candidates = byName.get(name);
    if (candidates == null) {
      String what = kind == Builtin.TESTER ? "constructor " : "field ";
      Optional<String> meant = Names.misspelt(name, byName.keySet(), budget);
      String otherwise =
          subject instanceof ArraySort
              ? " An array has no fields and no length: keep that in a variable of its own."
              : " Define a type that has it.";
      String mend = meant.map(Names::didYouMean).orElse(otherwise);
      throw span.error(Code.SORT, "No type has a " + what + Source.quote(name) + "." + mend);
    }
    budget.poll(candidates.size());
    for (FunctionSymbol candidate : candidates) {
      if (candidate.parameters().get(0).equals(subject)) {
        return candidate;
      }
    }
    if (candidates.size() > 1 && subject == null) {
      String mend =
          kind == Builtin.TESTER
              ? "Define the term in the script."
              : "Declare the sort of what has this field.";
      throw span.error(Code.SORT, "Several types have " + Source.quote(name) + ". " + mend);
    }
    return candidates.get(0);
  }
}
