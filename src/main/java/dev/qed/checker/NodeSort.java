package dev.qed.checker;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** A sort: a family with its arguments. */
public record NodeSort(Family family, List<NodeSort> arguments) {
  public static final NodeSort BOOL = new Family("Bool", 0).plain();
  public static final NodeSort INT = new Family("Int", 0).plain();
  public static final NodeSort REAL = new Family("Real", 0).plain();
  static final Family ARRAY = new Family("Array", 2);

  /** One declaration of a sort. Two of one name are different. */
  public static final class Family {
    private final String name;
    private final List<String> indices;
    final int arity;
    final List<Declared> constructors = new ArrayList<>();

    /** Whether it is a parameter of a datatype or of a defined sort. */
    boolean isParameter;

    Family(String name, int arity) {
      this(name, List.of(), arity);
    }

    Family(String name, List<String> indices, int arity) {
      this.name = name;
      this.indices = indices;
      this.arity = arity;
    }

    public String name() {
      return name;
    }

    /** As in {@code (_ BitVec 8)}. */
    public List<String> indices() {
      return indices;
    }

    NodeSort plain() {
      return new NodeSort(this, List.of());
    }
  }

  public boolean isBool() {
    return family == BOOL.family;
  }

  public boolean isInt() {
    return family == INT.family;
  }

  public boolean isReal() {
    return family == REAL.family;
  }

  public boolean isNumeric() {
    return isInt() || isReal();
  }

  public boolean isArray() {
    return family == ARRAY;
  }

  /** Empty unless this is a datatype. */
  public List<Declared> constructors() {
    return Collections.unmodifiableList(family.constructors);
  }

  /** So many parts less its own; counting stops below zero. */
  int roomLeft(int room) {
    int left = room - 1;
    for (int i = 0; i < arguments.size() && left >= 0; i++) {
      left = arguments.get(i).roomLeft(left);
    }
    return left;
  }

  /** Gives values to the parameters within this sort, as far as the actual sort shows them. */
  void match(NodeSort actual, Map<Family, NodeSort> values) {
    if (family.isParameter) {
      values.putIfAbsent(family, actual);
    } else if (family == actual.family) {
      for (int i = 0; i < arguments.size(); i++) {
        arguments.get(i).match(actual.arguments.get(i), values);
      }
    }
  }

  /** This sort with a value for each parameter. */
  NodeSort with(Map<Family, NodeSort> values) {
    if (family.isParameter) {
      NodeSort value = values.get(family);
      if (value == null) {
        throw new Rejection("the sort is ambiguous without 'as'");
      }
      return value;
    }
    return arguments.isEmpty()
        ? this
        : new NodeSort(family, arguments.stream().map(each -> each.with(values)).toList());
  }
}
