// A header that has been read, and the names by which firmware uses it.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/support/bit_set.hpp"
#include "hintsynth/verify/c/parser.hpp"

namespace hintsynth::detail::c99 {

/// It views its source.
struct Header {
  std::string_view source{};
  Tree narrow{};  ///< With a 16-bit `int`.
  Tree wide{};    ///< With 32 bits.
  Interner<Text> macros{};
  List<Tokens> bodies{};

  [[nodiscard]] constexpr Diagnostic error_at(Index offset, Text message) const {
    Place place{{}, 1, 1};
    for (Index at = source.starts_with("\xEF\xBB\xBF") ? 3 : 0; at < offset; ++at) {
      const bool continues = (static_cast<unsigned char>(source[at]) & 0xC0U) == 0x80U;
      place.line += source[at] == '\n' ? 1U : 0U;
      place.column = source[at] == '\n' ? 1 : place.column + (continues ? 0 : 1);
    }
    return {std::move(place), std::move(message)};
  }
};

constexpr Result<Header> read_header(std::string_view source) {
  Preprocessor text(source);
  Header header{source, {}, {}, std::move(text.macros), std::move(text.bodies)};
  for (const Index width : {32U, 16U}) {
    Parser parser(text.code, width);
    if (!parser.in.failure.empty()) {
      return header.error_at(parser.in.failed_at, parser.in.failure);
    }
    (width == 16 ? header.narrow : header.wide) = std::move(parser.tree);
  }
  return header;
}

/// Where a signal is: in an argument, in the result of the step, or in one of its variables.
enum class Home : std::uint8_t { inputs, outputs, settings, result, local, nowhere };

struct Port {
  Text name{};
  Index element = 0;
  Home home = Home::nowhere;
  List<Text> constants{};  ///< The names of a signal's values.
};

struct Interface {
  List<Port> ports{};  ///< By signal.
  Text inputs{};       ///< The names of the types, and then of the functions.
  Text outputs{};
  Text settings{};
  Text state{};
  Text init{};
  Text step{};
  Text configure{};
  Text defaults{};
  Text intact{};  ///< It counts only with a `fallback`.
  Text idle{};    ///< This and the next are empty unless it is tickless.
  Text skip{};
  /// Its step also takes the outputs, and returns whether all its local signals are on.
  bool is_monitor = false;
  List<Index> fallback{};  ///< If its state is protected, each signal's value once that is damaged.

  [[nodiscard]] constexpr const Text& type_of(Home home) const {
    return home == Home::inputs ? inputs : home == Home::settings ? settings : outputs;
  }
  /// The member for a port that is not local, or null.
  [[nodiscard]] constexpr const Object* member(const Tree& tree, const Port& port) const {
    const Record& record = tree.records[tree[type_of(port.home)].type.record];
    const Index found = record.find(port.name);
    return found != none && port.element < tree.size_of(record.members[found].type)
               ? &record.members[found]
               : nullptr;
  }
  /// The address of a local port, or `none`. Any variable may stand for an internal signal, as the
  /// proof is then about that variable. The last one up to the end of the step is taken.
  [[nodiscard]] constexpr Index local(const Tree& tree, const Port& port) const {
    const auto holds_it = [&](const Object& one) {
      return one.name == port.name.view() && one.type.width != 0 &&
             port.element < tree.size_of(one.type);
    };
    for (Index at = port.home == Home::local ? tree.function(step).variables : 0; at-- > 0;) {
      const Object& variable = tree.variables[at];
      if (holds_it(variable)) {
        return variable.address + port.element;
      }
      if (variable.name == "now" && variable.type.record != none) {
        for (const Object& one : tree.records[variable.type.record].members) {
          if (holds_it(one)) {
            return variable.address + one.address + port.element;
          }
        }
      }
    }
    return none;
  }

  /// What `header` lacks to be used in this way for `signals`, or an empty text.
  [[nodiscard]] constexpr Text lack(const Header& header, const Signals& signals) const {
    const Tree& tree = header.narrow;
    Text missing;
    const auto record = [&](const Text& name) {
      if (tree[name].kind != Symbol::Kind::type || tree[name].type.record == none) {
        missing = Text("struct ") + name;
      }
      return tree[name].type;
    };
    const auto function = [&](const Text& name, Type result, const List<Type>& parameters) {
      bool fits = tree[name].kind == Symbol::Kind::function && tree[name].type.is_like(result) &&
                  tree.function(name).parameters.size() == parameters.size();
      for (Index at = 0; fits && at < parameters.size(); ++at) {
        fits = tree.function(name).parameters[at].type.is_like(parameters[at]);
      }
      if (!fits && missing.empty()) {
        missing = Text("function ") + name + " with the usual parameters";
      }
    };
    Type pointer = record(state);
    pointer.is_pointer = true;
    List<Type> given{pointer, record(inputs), record(outputs)};
    const Type result = is_monitor ? Type{1} : given.pop_back();
    function(step, result, given);
    function(init, {}, {pointer});
    if (!fallback.empty()) {
      function(intact, {1}, {pointer});
    }
    if (!idle.empty()) {
      function(idle, {32}, given);
      given.push_back({32});
      function(skip, {}, given);
    }
    if (signals.has_settings()) {
      const Type chosen = record(settings);
      function(configure, {1}, {pointer, chosen});
      function(defaults, chosen, {});
    }
    for (Index signal = 0; signal < ports.size() && missing.empty(); ++signal) {
      missing = missing_for(header, signals[signal], ports[signal]);
    }
    return missing;
  }

  /// A function that can change the state, and that no function of this interface calls; or null.
  /// Nothing is proved of it. Requires that the header lacks nothing.
  [[nodiscard]] constexpr const Routine* stray_function(const Tree& tree,
                                                        const Signals& signals) const {
    BitSet called;
    for (const Text* name : {&init, &step, &configure, &skip}) {
      if (!name->empty() && (name != &configure || signals.has_settings())) {
        called.set(static_cast<Index>(tree[*name].value));
      }
    }
    const auto changes_state = [&](const Object& one) {
      return one.type.is_pointer && !one.type.is_const &&
             one.type.record == tree[state].type.record;
    };
    // A function calls only earlier ones, and its nodes follow theirs.
    for (Index at = tree.functions.size(); at-- > 0;) {
      if (!called.test(at) && some(tree.functions[at].parameters, changes_state)) {
        return &tree.functions[at];
      }
      const Index first = at == 0 ? 0 : tree.functions[at - 1].body;
      for (Index node = first; called.test(at) && node < tree.functions[at].body; ++node) {
        if (tree.nodes[node].op == Op::call) {
          called.set(static_cast<Index>(tree.nodes[node].value));
        }
      }
    }
    return nullptr;
  }

 private:
  [[nodiscard]] constexpr Text missing_for(const Header& header, const Signal& signal,
                                           const Port& port) const {
    const Tree& tree = header.narrow;
    if (port.home == Home::local && local(tree, port) == none) {
      return Text("variable for the internal signal '") + signal.name + "'";
    }
    if (port.home >= Home::local) {
      return {};
    }
    const Object* own = member(tree, port);
    bool fits = own != nullptr && (own->type.width <= 32 || !signal.is_range) &&
                (own->type.width == 1) == signal.is_boolean() &&
                (signal.is_range ? own->type.range().contains(signal.range) : !own->type.is_signed);
    for (Index value = 0; fits && value < port.constants.size(); ++value) {
      const Text& name = port.constants[value];
      const Integer number = signal.number(value);
      const Text digits = signed_decimal(number) + "u";
      const Index macro = header.macros.find(name);
      if (macro != none ? header.bodies[macro].texts != List<Token>(1, digits)
                        : tree[name].kind != Symbol::Kind::constant || tree[name].value != number) {
        return Text("constant ") + name + " with the value " + signed_decimal(number);
      }
      fits = number <= own->type.range().most;
    }
    if (!fits) {
      return Text("member of ") + type_of(port.home) + " that suits '" + signal.name + "'";
    }
    return {};
  }
};

}  // namespace hintsynth::detail::c99
