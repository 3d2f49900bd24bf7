// Parses the declarations and statements of the C that we write, by recursive descent.
#pragma once

#include <utility>

#include "hintsynth/verify/c/expressions.hpp"

namespace hintsynth::detail::c99 {

/// Fills `tree`, unless `in` has a failure afterwards.
class Parser : public ExpressionParser {
 public:
  constexpr Parser(Tokens tokens, Index int_width)
      : ExpressionParser(std::move(tokens), int_width) {
    using enum Symbol::Kind;
    for (Index width = 8; width <= 64; width *= 2) {
      bind(Text("int") + decimal(width) + "_t", {type, {width, true}});
      bind(Text("uint") + decimal(width) + "_t", {type, {width}});
    }
    bind("bool", {type, boolean});
    bind("int", {type, int_});
    bind("unsigned", {type, {int_width}});
    bind("false", {constant, boolean, 0});
    bind("true", {constant, boolean, 1});
    bind("INT32_MIN", {constant, {32, true}, -(Integer{1} << 31U)});
    bind("UINT32_MAX", {constant, {32}, none});
    built_in_ = tree.names.size();
    while (!in.peek().empty()) {
      if (in.accept("typedef enum {")) {
        enumeration();
      } else if (in.accept("typedef struct {")) {
        record();
      } else {
        in.require(in.accept("static inline"), "expected a typedef or a static inline function");
        routine();
      }
    }
  }

 private:
  static constexpr Index most_cells = Index{1} << 24U;

  struct Shadowed {
    Index name = 0;
    Symbol symbol{};
  };

  constexpr void bind(Token name, Symbol symbol) {
    const Index known = tree.names.intern(name);
    tree.symbols.resize(tree.names.size());
    const Symbol old = tree.symbols[known];
    in.require(known >= built_in_ && (old.kind == Symbol::Kind::unknown || old.scope < scope_),
               "this name is taken");
    shadowed_.push_back({known, old});
    symbol.scope = scope_;
    symbol.offset = symbol.offset == 0 ? in.offset() : symbol.offset;
    tree.symbols[known] = symbol;
  }
  constexpr Index open_scope() {
    ++scope_;
    return shadowed_.size();
  }
  constexpr void close_scope(Index mark) {
    for (--scope_; shadowed_.size() > mark; shadowed_.pop_back()) {
      tree.symbols[shadowed_.back().name] = shadowed_.back().symbol;
    }
  }

  constexpr Token new_name() {
    constexpr Token keywords =
        " auto break case char const continue default do double else enum extern float for goto if "
        "inline long register restrict return short signed sizeof static struct switch typedef "
        "union void volatile while ";
    in.require(is_name(in.peek()) && keywords.find(Text(" ") + in.peek() + " ") == Token::npos,
               "expected a name");
    return in.take();
  }

  // A name, and the length if it is an array. `used` counts the cells that are given out.
  constexpr Object declarator(Type type, Index& used) {
    const Token name = new_name();
    if (in.accept("[")) {
      const std::uint64_t length = tree.nodes[number()].value;
      in.require(type.is_scalar() && length - 1 < most_cells && in.accept("]"), "a bad array");
      type.length = in.failure.empty() ? static_cast<Index>(length) : 0;
    }
    used += tree.size_of(type);
    in.require(used < most_cells, "the variables are too large");
    return {name, type, used - tree.size_of(type)};
  }

  // The type is taken as unsigned, but nothing may depend on that. The constants are of type `int`.
  constexpr void enumeration() {
    Integer count = 0;
    do {
      bind(new_name(), {Symbol::Kind::constant, int_, count++});
    } while (in.accept(",") && in.peek() != "}");
    in.expect("}");
    bind(new_name(),
         {Symbol::Kind::type, {.width = int_.width, .constants = static_cast<Index>(count)}});
    in.expect(";");
  }

  constexpr void record() {
    Record whole;
    do {
      const Object own = declarator(type_name(), whole.size);
      in.require(own.type.width != 0 && !own.type.is_const && whole.find(own.name) == none,
                 "a member must be new, and an integer or an array of them");
      whole.members.push_back(own);
      in.accept(own.type == boolean ? ": 1" : "");
      in.expect(";");
    } while (in.failure.empty() && !in.accept("}"));
    bind(new_name(), {Symbol::Kind::type, {.record = tree.records.size()}});
    tree.records.push_back(std::move(whole));
    in.expect(";");
  }

  // Its name is bound after its body, so it cannot call itself.
  constexpr void routine() {
    Routine own;
    if (in.peek(2).ends_with("replay") && in.accept("unsigned long")) {
      own.result = {32};
    } else if (!in.accept("void")) {
      own.result = type_name();
    }
    const Index offset = in.offset();
    const Token name = new_name();
    const Index mark = open_scope();
    for (bool more = !in.accept("( void"); more; more = in.peek() == ",") {
      in.expect(own.parameters.empty() ? "(" : ",");
      Type type = type_name();
      type.is_pointer = in.accept("*");
      in.require(in.peek(1) != "[", "expected a pointer in place of an array");
      own.parameters.push_back(variable(type));
    }
    in.expect(") {");
    result_ = own.result;
    own.body = block("}");
    own.variables = tree.variables.size();
    const List<Index>& body = tree.nodes[own.body].operands;
    const bool returns = !body.empty() && tree.nodes[body.back()].op == Op::result;
    in.require(returns || result_ == Type{}, "the function before this must end in a return");
    if (returns) {
      tree.nodes[body.back()].value = 1;
    }
    close_scope(mark);
    bind(name, {Symbol::Kind::function, own.result, tree.functions.size(), 0, offset});
    tree.functions.push_back(std::move(own));
  }

  constexpr Object variable(Type type) {
    const Object own = declarator(type, tree.cells);
    bind(own.name, {Symbol::Kind::variable, own.type, own.address});
    return own;
  }

  constexpr Index block(Token end) {
    List<Index> statements;
    while (in.failure.empty() && !in.accept(end)) {
      const bool declares = in.peek() == "static" || is_type(in.peek());
      const Index idiom = byte_idiom();
      statements.push_back(idiom != none ? idiom : declares ? declaration() : statement());
    }
    return add(Op::block, {}, std::move(statements));
  }

  // The layout of a struct is the compiler's, so its bytes may be used only in these three ways,
  // each of which treats them all alike.
  constexpr Index byte_idiom() {
    constexpr Token clearing =
        "volatile uint8_t * const bytes = ( volatile uint8_t * ) state ; "
        "for ( unsigned i = 0u ; i < sizeof ( $ ) ; i ++ ) { bytes [ i ] = 0u ; }";
    constexpr Token summing =
        "uint8_t sum = 0u ; const volatile uint8_t * const bytes = ( const volatile uint8_t * ) "
        "state ; for ( unsigned i = 0u ; i < sizeof ( $ ) ; i ++ ) { "
        "sum = ( uint8_t ) ( sum + bytes [ i ] ) ; } return sum ;";
    constexpr Token sealing = "state -> check = ( uint8_t ) ( state -> check - $ ( state ) ) ;";
    const Index first = in.next;
    const Op op = in.accept(clearing)  ? Op::clear
                  : in.accept(summing) ? Op::byte_sum
                  : in.accept(sealing) ? Op::seal
                                       : Op::block;
    if (op == Op::block) {
      return none;
    }
    const Index wildcard = first + (op == Op::clear ? 24 : op == Op::seal ? 12 : 31);
    const Symbol used = tree[in.texts[wildcard]];
    const Symbol state = tree["state"];
    const Index record = state.type.is_pointer ? state.type.record : none;
    const Index check = record == none ? none : tree.records[record].find("check");
    const bool fits = op == Op::seal
                          ? used.kind == Symbol::Kind::function && used.value == summer_
                          : used.kind == Symbol::Kind::type && used.type.record == record;
    if (record == none || !fits || (op != Op::byte_sum && state.type.is_const) ||
        (op != Op::clear &&
         (check == none || tree.records[record].members[check].type != Type{8}))) {
      in.next = first;
      in.fail("this does not suit the type of 'state'");
      return 0;
    }
    const Index pointer = add(Op::variable, state.type, {}, static_cast<Index>(state.value));
    const Index node = add(op, {8}, {pointer});
    if (op != Op::byte_sum) {
      return node;
    }
    const auto names_member = [&](const Node& one) {
      return one.op == Op::member && type_of(one.operands[0]).record == record;
    };
    in.require(in.texts[first - 1] == "{" && scope_ == 1 && in.peek() == "}" &&
                   result_ == Type{8} && !some(tree.nodes, names_member),
               "the sum of the bytes must be a function of its own, before all that read them");
    summer_ = tree.functions.size();
    tree.records[record].checksum = tree.records[record].members[check].address;
    return add(Op::result, {}, {node});
  }

  // A table that is `static const` means the same as one that is made anew.
  constexpr Index declaration() {
    const bool is_static = in.accept("static");
    const Object own = variable(type_name());
    tree.variables.push_back(own);
    List<Index> parts{add(Op::variable, own.type, {}, own.address)};
    if (in.accept("=")) {
      const Index first = tree.nodes.size();
      List<Index> scalars;
      if (in.peek() == "{") {
        initializer(own.type, scalars);
      }
      parts.push_back(scalars.empty() ? converted(expression(), own.type)
                                      : add(Op::list, own.type, std::move(scalars)));
      for (Index at = first; is_static && at < tree.nodes.size(); ++at) {
        in.require(tree.nodes[at].op != Op::variable && tree.nodes[at].op != Op::call,
                   "expected constants");
      }
    }
    in.require(!is_static || own.type.is_const, "only a constant may be static");
    in.expect(";");
    return add(Op::declare, {}, std::move(parts));
  }

  constexpr void initializer(Type type, List<Index>& scalars) {
    if (type.is_scalar()) {
      scalars.push_back(operand(expression(), type));
      return;
    }
    const Index end = scalars.size() + tree.size_of(type);
    in.expect("{");
    for (Index at = 0; !in.peek().empty() && (at == 0 || in.peek() != "}"); ++at) {
      if (scalars.size() >= end) {
        in.fail("too many initialisers");
      } else if (type.length != 0) {
        initializer(type.scalar(), scalars);
      } else {
        initializer(tree.records[type.record].members[at].type, scalars);
      }
      in.expect(in.peek() == "}" ? "" : ",");
    }
    in.expect("}");
    scalars.resize(end, 0);
  }

  constexpr Index statement() {
    in.require(++depth_ < deepest, "this is nested too deeply");
    const Index mark = open_scope();
    Index node = 0;
    if (in.accept("{")) {
      node = block("}");
    } else if (in.accept("if (")) {
      node = if_chain();
    } else if (in.accept("switch (")) {
      node = selection();
    } else if (in.accept("while (")) {
      const Index test = condition(")");
      node = add(Op::loop, {}, {test, statement()});
    } else if (in.accept("for (")) {
      const Index start = declaration();
      const Index test = condition(";");
      const Index advance = effect(")");
      const Index body = add(Op::block, {}, {statement(), advance});
      node = add(Op::block, {}, {start, add(Op::loop, {}, {test, body})});
    } else if (in.accept("return")) {
      node = add(Op::result, {}, {converted(expression(), result_)});
      in.expect(";");
    } else if (in.accept("( void )")) {
      const Index unused = expression();
      const bool is_call = tree.nodes[unused].op == Op::call;
      in.require((is_call || tree.nodes[unused].op == Op::variable) && in.accept(";"),
                 "only a variable or a call may be discarded");
      node = is_call ? unused : 0;
    } else {
      node = effect(";");
    }
    close_scope(mark);
    --depth_;
    return node;
  }

  constexpr Index condition(Token end) {
    const Index test = operand(expression(), boolean);
    in.expect(end);
    return test;
  }

  // An assignment, `++`, `--` or a call.
  constexpr Index effect(Token end) {
    Index node = expression();
    if (const Type type = type_of(node); tree.nodes[node].op != Op::call) {
      in.require(tree.nodes[node].op <= Op::target && !type.is_const && type.is_scalar(),
                 "expected a call, or an integer that can be assigned");
      Index value = 0;
      if (const bool up = in.accept("++"); up || in.accept("--")) {
        const Index one = literal(1, int_);
        value = combine(Op::arithmetic, node, one, up ? 0 : 1);
      } else {
        in.expect("=");
        value = expression();
      }
      node = add(Op::assign, {}, {node, converted(value, type)});
    }
    in.expect(end);
    return node;
  }

  constexpr Index if_chain() {
    List<Index> parts;
    do {
      parts.push_back(condition(")"));
      parts.push_back(statement());
    } while (in.accept("else if ("));
    if (in.accept("else")) {
      parts.push_back(literal(1, boolean));
      parts.push_back(statement());
    }
    return add(Op::branch, {}, std::move(parts));
  }

  // Each case is a block that ends in `break`, so their order does not matter.
  constexpr Index selection() {
    const Index subject = expression();
    in.expect(") {");
    List<Index> parts;
    List<Index> fallback;
    Interner<std::uint64_t> labels;
    const Index always = literal(1, boolean);
    do {
      const bool is_default = fallback.empty() && in.accept("default :");
      Index test = 0;
      while (in.accept("case")) {
        const Index label = expression();
        const Index known = labels.size();
        in.require(tree.nodes[label].op == Op::literal &&
                       labels.intern(tree.nodes[label].value) == known && in.accept(":"),
                   "expected a new constant and ':'");
        const Index wanted = converted(label, common_type(subject, subject));
        const Index matches = combine(Op::comparison, subject, wanted, 0);
        test = test == 0 ? matches : choice(test, always, matches, boolean);
      }
      in.require((is_default || test != 0) && in.accept("{"), "expected a case and its block");
      const Index mark = open_scope();
      (is_default ? fallback : parts).append({is_default ? always : test, block("break ; }")});
      close_scope(mark);
    } while (in.failure.empty() && !in.accept("}"));
    parts.append(fallback);
    return add(Op::branch, {}, std::move(parts));
  }

  List<Shadowed> shadowed_;
  Index scope_ = 0;
  Index built_in_ = 0;   // How many names cannot be declared again.
  Index summer_ = none;  // The function that sums a struct's bytes.
  Type result_;          // Of the function that is being read.
};

}  // namespace hintsynth::detail::c99
