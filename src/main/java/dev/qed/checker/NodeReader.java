package dev.qed.checker;

import dev.qed.number.Rational;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads terms, in the script and then in the proof. */
final class NodeReader {
  /** What a name stands for, as written under {@code depth} variables, and what it hides. */
  private record Local(Node value, int depth, @Nullable Local hidden) {}

  private record Named(String name, Node value) {}

  private record Sorted(String name, NodeSort sort) {}

  private static final Map<String, Form> OPERATORS =
      Arrays.stream(Form.values())
          .filter(form -> !form.symbol().isEmpty())
          .collect(Collectors.toMap(Form::symbol, form -> form));

  /** A variable may be written {@code .2.x}, to tell it from an {@code x} further out. */
  private static final Pattern GENERATION = Pattern.compile("^\\.[1-9][0-9]*\\.");

  final Nodes nodes;
  final SortTable sorts = new SortTable();
  final Map<String, Declared> functions = new HashMap<>();
  NodeSort numerals = NodeSort.INT;
  boolean inProof;
  Lexemes in;

  private final Map<String, Local> locals = new HashMap<>();
  private int depth;

  NodeReader(Nodes nodes, Lexemes in) {
    this.nodes = nodes;
    this.in = in;
  }

  void declare(Declared declared) {
    if (functions.put(declared.name(), declared) != null) {
      throw new Rejection(Rejection.quote(declared.name()) + " is declared twice");
    }
  }

  /** After a term that could not be read. */
  void forgetLocals() {
    locals.clear();
    depth = 0;
  }

  NodeSort sort() {
    return sorts.read(in, List.of());
  }

  Node formula() {
    return nodes.as(NodeSort.BOOL, term());
  }

  Node term() {
    if (in.is(Lexemes.Category.NUMBER)) {
      BigDecimal number = new BigDecimal(in.next());
      NodeSort sort = number.scale() > 0 ? NodeSort.REAL : numerals;
      return nodes.spelled(number.toPlainString(), Rational.of(number), sort);
    }
    if (in.is(Lexemes.Category.LITERAL)) {
      throw Rejection.unknown(in.next());
    }
    if (!in.accept(Lexemes.Category.OPEN)) {
      String name = in.symbol();
      Local local = locals.get(name);
      return local == null
          ? apply(name, List.of(), null)
          : nodes.lift(local.value, depth - local.depth);
    }
    if (in.accept(Lexemes.Category.OPEN)) {
      return in.accept("as") ? ascribed(true) : indexed();
    }
    if (in.accept("as")) {
      return ascribed(false);
    }
    Node special = special();
    if (special != null) {
      in.close();
      return special;
    }
    String name = in.symbol();
    if (!functions.containsKey(name) && !OPERATORS.containsKey(name) && !name.startsWith("is-")) {
      throw Rejection.unknown(name);
    }
    return apply(name, in.rest(this::term), null);
  }

  private @Nullable Node special() {
    if (in.accept("let")) {
      List<String> names = openLet();
      Node body = term();
      unbind(names);
      return body;
    }
    if (in.is("forall") || in.is("exists")) {
      Form form = in.next().equals("forall") ? Form.FORALL : Form.EXISTS;
      return binding(form, variables());
    }
    if (inProof && in.accept("choose")) {
      return binding(Form.CHOOSE, binder(List.of(variable())));
    }
    return in.accept("match") ? match() : in.accept("!") ? annotated() : null;
  }

  private Node ascribed(boolean hasArguments) {
    String name = in.symbol();
    NodeSort sort = sort();
    in.close();
    if (!hasArguments && locals.containsKey(name)) {
      throw Rejection.unknown("(as " + name + " ...)");
    }
    return apply(name, hasArguments ? in.rest(this::term) : List.of(), sort);
  }

  private Node indexed() {
    Rejection.require(in.accept("_"), "a function is expected");
    String name = in.symbol();
    if (name.equals("is")) {
      Declared constructor = constructor(in.symbol());
      in.close();
      return nodes.apply(Form.TESTER, constructor, in.rest(this::term), null);
    }
    if (!name.equals("divisible")) {
      throw Rejection.unknown(name);
    }
    Rational divisor = in.numeral();
    Rejection.require(divisor.signum() > 0, "the divisor is zero");
    in.close();
    return nodes.apply(Form.DIVISIBLE, divisor, in.rest(this::term), null);
  }

  Declared constructor(String name) {
    Declared declared = functions.get(name);
    if (declared == null || declared.form() != Form.CONSTRUCTOR) {
      throw Rejection.unknown(name);
    }
    return declared;
  }

  private Node apply(String name, List<Node> args, @Nullable NodeSort sort) {
    if (!inProof && locals.containsKey(name)) {
      throw Rejection.unknown(name);
    }
    Declared declared = functions.get(name);
    Form form = OPERATORS.get(name);
    if (declared != null) {
      return nodes.apply(declared.form(), declared, args, sort);
    }
    if ((form == Form.SELECT && args.size() > 2) || (form == Form.STORE && args.size() > 3)) {
      List<Node> inner = new ArrayList<>(args.subList(1, args.size()));
      inner.set(0, nodes.apply(Form.SELECT, args.get(0), args.get(1)));
      Node rest = apply(name, inner, null);
      return form == Form.SELECT ? rest : nodes.apply(form, args.get(0), args.get(1), rest);
    }
    if (form != null && (inProof || form != Form.DIFF)) {
      return nodes.apply(form, null, args, sort);
    }
    if (name.startsWith("is-")) {
      return nodes.apply(Form.TESTER, constructor(name.substring(3)), args, sort);
    }
    throw Rejection.unknown(name);
  }

  /** Reads the bindings of a {@code let}, which hold until they are unbound. */
  List<String> openLet() {
    List<Named> bindings =
        in.list(
            () -> {
              in.open();
              Named binding = new Named(in.symbol(), term());
              in.close();
              return binding;
            });
    List<String> names = distinct(bindings.stream().map(Named::name).toList());
    bindings.forEach(binding -> bind(binding.name, binding.value));
    return names;
  }

  private static List<String> distinct(List<String> names) {
    Rejection.require(new HashSet<>(names).size() == names.size(), "a name is bound twice");
    return names;
  }

  private void bind(String name, Node value) {
    locals.put(name, new Local(value, depth, locals.get(name)));
  }

  void unbind(List<String> names) {
    names.forEach(name -> locals.computeIfPresent(name, (key, local) -> local.hidden));
  }

  Node.Binder variables() {
    return binder(in.list(this::variable));
  }

  private Sorted variable() {
    in.open();
    Sorted variable = new Sorted(in.symbol(), sort());
    in.close();
    return variable;
  }

  private static Node.Binder binder(List<Sorted> variables) {
    return new Node.Binder(
        variables.stream().map(Sorted::name).toList(),
        variables.stream().map(Sorted::sort).toList(),
        null);
  }

  /** Reads a term in which the variables are loose. */
  Node under(Node.Binder binder) {
    List<String> names = distinct(binder.names());
    depth += names.size();
    Iterator<Node> variables = nodes.variables(binder).iterator();
    names.forEach(name -> bind(name, variables.next()));
    Node body = term();
    unbind(names);
    depth -= names.size();
    return body;
  }

  private Node binding(Form form, Node.Binder written) {
    List<String> names =
        written.names().stream()
            .map(name -> name.startsWith(".") ? GENERATION.matcher(name).replaceFirst("") : name)
            .toList();
    Node.Binder binder = new Node.Binder(names, written.sorts(), written.constructor());
    return nodes.bind(form, binder, under(written));
  }

  private Node match() {
    Node subject = term();
    List<Node> args = new ArrayList<>(in.list(() -> matchCase(subject)));
    Set<@Nullable Declared> covered = new HashSet<>();
    args.forEach(each -> covered.add(each.binder().constructor()));
    Rejection.require(
        !subject.sort().constructors().isEmpty()
            && (covered.contains(null) || covered.containsAll(subject.sort().constructors())),
        "a match must cover every constructor");
    NodeSort sort = args.get(0).sort();
    if (!args.stream().allMatch(each -> each.sort().equals(sort))) {
      throw Rejection.unknown("match with cases of different sorts");
    }
    args.add(0, subject);
    return nodes.intern(Form.MATCH, null, sort, args);
  }

  private Node matchCase(Node subject) {
    in.open();
    List<String> pattern =
        in.is(Lexemes.Category.OPEN) ? in.list(in::symbol) : List.of(in.symbol());
    Rejection.require(!pattern.isEmpty(), "the pattern is empty");
    Node.Binder binder = new Node.Binder(pattern, List.of(subject.sort()), null);
    for (Declared constructor : subject.sort().constructors()) {
      if (constructor.name().equals(pattern.get(0))) {
        List<NodeSort> fields =
            nodes.fields(constructor, subject).stream().map(Node::sort).toList();
        binder = new Node.Binder(pattern.subList(1, pattern.size()), fields, constructor);
      }
    }
    Rejection.require(binder.names().size() == binder.sorts().size(), "the pattern does not fit");
    Node result = binding(Form.CASE, binder);
    in.close();
    return result;
  }

  private Node annotated() {
    Node term = term();
    List<Node> args = new ArrayList<>(List.of(term));
    List<Node.Attribute> attributes = new ArrayList<>();
    while (in.is(Lexemes.Category.KEYWORD)) {
      String keyword = in.next();
      int before = args.size();
      String value = "";
      if (keyword.equals(":pattern") && in.is(Lexemes.Category.OPEN)) {
        args.addAll(in.list(this::term));
        value = args.size() == before ? "( )" : "";
      } else if (!in.is(Lexemes.Category.KEYWORD) && !in.is(Lexemes.Category.CLOSE)) {
        value = in.expression();
      }
      if (keyword.equals(":named") && !inProof && term.loose() == 0) {
        declare(new Declared(Form.CALL, value.replace("|", ""), List.of(), term.sort(), term));
      }
      attributes.add(new Node.Attribute(keyword, value, args.size() - before));
    }
    return attributes.isEmpty()
        ? term
        : nodes.intern(Form.ANNOTATED, new Node.Attributes(attributes), term.sort(), args);
  }
}
