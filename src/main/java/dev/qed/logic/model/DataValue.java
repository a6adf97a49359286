package dev.qed.logic.model;

import dev.qed.logic.sort.Constructor;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value of a {@link Datatype}. */
@SuppressWarnings("ReferenceEquality")
public final class DataValue implements Value {
  private final Constructor constructor;
  private final List<Value> fields;
  private final int hash;

  /** An equal value, so that no two with shared parts are compared as trees twice. */
  private @Nullable DataValue twin;

  public DataValue(Constructor constructor, List<Value> fields) {
    assert fields.size() == constructor.arity();
    this.constructor = constructor;
    this.fields = List.copyOf(fields);
    hash = HashCommon.mix(constructor.hashCode() + this.fields.hashCode());
  }

  public Constructor constructor() {
    return constructor;
  }

  public List<Value> fields() {
    return fields;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof DataValue that) || hash != that.hash) {
      return false;
    }
    DataValue mine = representative();
    DataValue theirs = that.representative();
    if (mine != theirs && constructor.equals(that.constructor) && fields.equals(that.fields)) {
      theirs.twin = mine;
      return true;
    }
    return mine == theirs;
  }

  private DataValue representative() {
    DataValue root = this;
    while (root.twin != null) {
      root = root.twin;
    }
    twin = root == this ? null : root;
    return root;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return constructor.name() + (fields.isEmpty() ? "" : fields.toString());
  }
}
