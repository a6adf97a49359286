package dev.qed.script.state;

import dev.qed.syntax.smtlib.Tokens;
import dev.qed.syntax.smtlib.Tokens.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The names in a command, found from its text alone. Its parentheses must match. */
final class CommandNames {
  /** A sort and a function may share a name. */
  record ScopedName(String name, boolean isSort) {}

  /** A token, or else a list. */
  private record Tree(String token, List<Tree> parts) {
    Tree part(int index) {
      return index < parts.size() ? parts.get(index) : new Tree("", List.of());
    }

    List<Tree> from(int index) {
      return parts.subList(Math.min(index, parts.size()), parts.size());
    }

    /** The token, or the first of the list. */
    String head() {
      return parts.isEmpty() ? token : parts.get(0).token;
    }
  }

  private CommandNames() {}

  /**
   * The names that a command may take from earlier ones. Every symbol counts, bound ones too, and a
   * tester counts for its constructor.
   *
   * @param own those that it introduces
   */
  static Set<ScopedName> used(Tokens tokens, List<ScopedName> own) {
    boolean isRecursive = tokens.command().matches("define-funs?-rec|declare-datatypes?");
    Set<ScopedName> names = new HashSet<>();
    Set<ScopedName> unseen = new HashSet<>(own);
    for (; !tokens.at(Kind.END); tokens.advance()) {
      if (tokens.atSymbol()) {
        String name = unquoted(tokens);
        // One mention introduces a name. Any other is of its old meaning, unless it recurses.
        for (ScopedName each : List.of(new ScopedName(name, true), new ScopedName(name, false))) {
          if (!unseen.remove(each)) {
            names.add(each);
          }
        }
        if (name.startsWith("is-")) {
          names.add(new ScopedName(name.substring(3), false));
        }
      }
    }
    if (isRecursive) {
      own.forEach(names::remove);
    }
    return names;
  }

  static List<ScopedName> introduced(Tokens tokens) {
    List<ScopedName> names = new ArrayList<>();
    Tree whole = tree(tokens, names);
    Tree first = whole.part(1);
    switch (whole.head()) {
      case "declare-const", "declare-fun", "define-const", "define-fun", "define-fun-rec" ->
          names.add(new ScopedName(first.token, false));
      case "define-funs-rec" ->
          first.parts.forEach(each -> names.add(new ScopedName(each.head(), false)));
      case "declare-sort", "define-sort" -> names.add(new ScopedName(first.token, true));
      case "declare-datatype" -> addDatatype(first.token, whole.part(2).parts, names);
      case "declare-datatypes" -> {
        // Z3's older form lists sort parameters first, and has each name before its constructors.
        boolean isOlder = first.part(0).parts.isEmpty();
        for (int i = 0; i < whole.part(2).parts.size(); i++) {
          Tree body = whole.part(2).part(i);
          addDatatype((isOlder ? body : first.part(i)).head(), body.from(isOlder ? 1 : 0), names);
        }
      }
      default -> {}
    }
    return names;
  }

  private static void addDatatype(String name, List<Tree> body, List<ScopedName> into) {
    into.add(new ScopedName(name, true));
    boolean hasParameters = body.size() == 3 && body.get(0).token.equals("par");
    for (Tree constructor : hasParameters ? body.get(2).parts : body) {
      into.add(new ScopedName(constructor.head(), false));
      constructor.from(1).forEach(field -> into.add(new ScopedName(field.head(), false)));
    }
  }

  private static Tree tree(Tokens tokens, List<ScopedName> labels) {
    if (!tokens.accept(Kind.OPEN)) {
      Tree leaf = new Tree(unquoted(tokens), List.of());
      boolean isNaming = tokens.at(":named");
      tokens.advance();
      if (isNaming) {
        labels.add(new ScopedName(unquoted(tokens), false));
      }
      return leaf;
    }
    List<Tree> parts = new ArrayList<>();
    while (!tokens.accept(Kind.CLOSE)) {
      parts.add(tree(tokens, labels));
    }
    return new Tree("", parts);
  }

  private static String unquoted(Tokens tokens) {
    return tokens.text().replace("|", "");
  }
}
