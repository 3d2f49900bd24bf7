// A program's conditions and values as people read them: `demand & purge_timer >= 29.99 s`.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/controller/modes.hpp"
#include "hintsynth/formats/guard_text.hpp"
#include "hintsynth/formats/numbering.hpp"
#include "hintsynth/formats/term_printer.hpp"
#include "hintsynth/language/value_splitter.hpp"
#include "hintsynth/number/phrase.hpp"
#include "hintsynth/problem/duration.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth {

/// The name of an enumeration's value, a timer's duration if there is a `tick`, or else the number.
constexpr Text register_value_text(const Register& reg, Index value, std::uint64_t tick = 0) {
  if (value < reg.values.size()) {
    return detail::guard_value(reg.values[value]);
  }
  if (reg.kind == Register::Kind::timer && tick != 0 && value != 0) {
    return duration_text(value, tick);
  }
  return detail::signed_decimal(reg.least + value);
}

namespace detail {

/// Writes one condition. It goes by way of a BDD over the signals and comparisons that the
/// condition reads, so a graph of multiplexers comes out as a short formula where there is one.
class WireWriter {
 public:
  /// The first `names` of the program's named conditions are written by name.
  constexpr WireWriter(const Program& program, std::uint64_t tick, Index names)
      : program_(program), tick_(tick), names_(names), named_(program.logic.size(), none) {
    for (Index at = names; at-- > 0;) {
      const Index gate = program.names[at].wire.gate();
      named_[gate] = program.logic[gate].arity() == 0 ? none : at;
    }
    bdds_.charge(&budget_);
  }
  WireWriter(const WireWriter&) = delete;
  WireWriter& operator=(const WireWriter&) = delete;

  constexpr Text operator()(Wire wire) {
    const Text text = formula(wire, most_splits);
    return text.empty() ? summary(cone(wire)) : text;
  }

  /// A term, such as `min(last_wait * 2, cap)`.
  constexpr Phrase phrase(Wire term) {
    const Gate& gate = program_.logic[term.gate()];
    if (!budget_.spend(allowance::tidying_rules / most_bytes)) {
      return {"..."};
    }
    switch (gate.kind) {
      case Gate::Kind::literal: return {signed_decimal(program_.logic.range(term).least)};
      case Gate::Kind::signal: return {guard_name(program_.signals.owner(gate.first).name)};
      case Gate::Kind::count:
      case Gate::Kind::memory: return {plain(program_.registers[gate.first].name)};
      default: break;
    }
    const Phrase left = phrase(gate.operand(gate.arity() - 2));
    const Phrase right = phrase(gate.operand(gate.arity() - 1));
    if (gate.kind == Gate::Kind::arithmetic) {
      return phrase_of(gate.operation(), left, right);
    }
    const Text when = WireWriter(program_, tick_, names_)({gate.first});
    return {Text("(if ") + when + " then " + left.text + " else " + right.text + ")"};
  }

 private:
  // Nobody reads a formula that is larger.
  static constexpr Index most_gates = 1000;
  static constexpr Index most_bytes = 2000;
  static constexpr Index most_splits = 2;

  // Empty if it would be too long.
  constexpr Text formula(Wire wire, Index splits) {
    const List<Index> gates = cone(wire);
    if (gates.size() > most_gates) {
      return {};
    }
    const Bdd set = meaning(gates, wire);
    Text text = printer_(splitter_.by_value(set, possible(gates)));
    if (budget_.stopped()) {
      text = splits == 0 ? Text{} : by_operands(wire, splits - 1);
    } else {
      text = printer_.with_aliases(text);
    }
    return text.size() <= most_bytes ? text : Text{};
  }

  // A sum of many products is short, although its BDD is huge.
  constexpr Text by_operands(Wire wire, Index splits) {
    const Wire product{2 * wire.gate()};
    const std::string_view joint = wire == product ? " & " : " | ";
    Text text;
    for (List<Wire> pending{product}; !pending.empty() && text.size() <= most_bytes;) {
      const Wire next = pending.pop_back();
      if (const Gate& gate = program_.logic[next.gate()];
          gate.kind == Gate::Kind::conjunction && next.id % 2 == 0 && named_[next.gate()] == none) {
        pending.append({gate.operand(1), gate.operand(0)});
        continue;
      }
      const Wire operand = wire == product ? next : !next;
      const Text part =
          next == product ? Text{} : WireWriter(program_, tick_, names_).formula(operand, splits);
      if (part.empty()) {
        return {};
      }
      const bool is_word = part.view().find(' ') == std::string_view::npos;
      text += text_if(!text.empty(), joint) + (is_word ? part : Text("(") + part + ")");
    }
    return text;
  }

  // Operands first; a named gate stands for its whole cone.
  [[nodiscard]] constexpr List<Index> cone(Wire wire) const {
    Interner<Index> seen;
    List<Index> gates;
    seen.intern(wire.gate());
    for (Index next = 0; next < seen.size(); ++next) {
      gates.push_back(seen[next]);
      const Gate& gate = program_.logic[gates.back()];
      for (Index at = 0; at < gate.arity() && !gate.is_test() && named_[gates.back()] == none;
           ++at) {
        seen.intern(gate.operand(at).gate());
      }
    }
    sort_unique(gates);
    return gates;
  }

  constexpr Bdd meaning(const List<Index>& gates, Wire wire) {
    declare_atoms(gates);
    List<Bdd> sets;
    Interner<Index> positions;
    const auto known = [&](Wire operand) {
      return Bdd{sets[positions.find(operand.gate())].id ^ (operand.id & 1U)};
    };
    for (const Index number : gates) {
      const Gate& gate = program_.logic[number];
      if (gate.is_test() || named_[number] != none) {
        sets.push_back(atom(number));
      } else {
        const Bdd otherwise = gate.arity() == 3 ? known({gate.third}) : no_letter;
        sets.push_back(bdds_.choose(known({gate.first}), known({gate.second}), otherwise));
      }
      positions.intern(number);
    }
    return known(wire);
  }

  // Signals come first and in their order, as formulas are sorted by their atoms.
  constexpr void declare_atoms(const List<Index>& gates) {
    BitSet signals;
    for (const Index number : gates) {
      if (const Gate& gate = program_.logic[number]; gate.kind == Gate::Kind::bit) {
        signals.set(program_.signals.owner_index(gate.first));
      }
    }
    for (const Index signal : signals.members()) {
      declare(Text("s") + decimal(signal), guard_name(program_.signals[signal].name), {},
              program_.signals[signal].values);
    }
  }

  // The first bit of the atom that is known by `key`.
  constexpr Index declare(Text key, const Text& text, const Text& negated = {},
                          const List<Text>& values = {}) {
    Index known = atoms_.find(key);
    if (known == none) {
      known = atoms_.add({.name = std::move(key), .values = values});

      for (Index bit = 0; bit < atoms_[known].width; ++bit) {
        printer_.add_atom(text, negated);
      }
    }
    return atoms_[known].first_bit;
  }

  constexpr Bdd atom(Index number) {
    const Gate& gate = program_.logic[number];
    if (named_[number] != none) {
      const NamedWire& named = program_.names[named_[number]];
      const Index bit = declare(Text("n") + decimal(number), plain(named.name));
      return bdds_.literal(bit, !named.wire.is_negated());
    }
    if (gate.kind == Gate::Kind::bit) {
      const Index first =
          declare(Text("s") + decimal(program_.signals.owner_index(gate.first)), {});
      return bdds_.variable(first + gate.first - program_.signals.owner(gate.first).first_bit);
    }
    if (gate.kind == Gate::Kind::comparison) {
      const Phrase left = phrase({gate.first});
      const Phrase right = phrase({gate.second});
      return bdds_.variable(declare(Text("g") + decimal(number),
                                    comparison_text(gate.relation(), left, right),
                                    comparison_text(negated(gate.relation()), left, right)));
    }
    if (!gate.reads_register()) {
      return no_letter;
    }
    const Register& reg = program_.registers[gate.first];
    const Text name = plain(reg.name);
    if (gate.kind == Gate::Kind::leads) {
      Text bound = plain(program_.registers[gate.second].name);
      if (gate.third != 0) {
        bound += Text(" + ") + register_value_text({.kind = reg.kind}, gate.third, tick_);
      }
      return bdds_.variable(
          declare(Text("g") + decimal(number), name + " >= " + bound, name + " < " + bound));
    }
    if (gate.second > reg.most) {
      return no_letter;
    }
    if (reg.kind == Register::Kind::bit) {
      return bdds_.variable(declare(Text("r") + decimal(gate.first), name));
    }
    const bool is_word = !reg.values.empty() && plain_number(reg.values[0]) < 0;
    const bool exact = gate.kind == Gate::Kind::equals || (is_word && gate.second == reg.most);
    const bool nonzero = !exact && gate.second == 1;
    if (!exact && !nonzero && (is_word || !Numbering(reg.values).is_ascending())) {
      // The gate compares positions in the list, which `>=` would not tell the reader.
      List<Text> sides[2];
      for (Index value = 0; value < reg.values.size(); ++value) {
        sides[value < gate.second ? 1 : 0].push_back(reg.values[value]);
      }
      return bdds_.variable(declare(Text("g") + decimal(number),
                                    name + " in {" + separated(sides[0], ", ") + "}",
                                    name + " in {" + separated(sides[1], ", ") + "}"));
    }
    const char* const above = reg.values.empty() ? " > " : " != ";
    const char* const holds = exact ? " = " : nonzero ? above : " >= ";
    const char* const fails = exact ? " != " : nonzero ? " = " : " < ";
    const Text bound = register_value_text(reg, nonzero ? 0 : gate.second, tick_);
    return bdds_.variable(
        declare(Text("g") + decimal(number), name + holds + bound, name + fails + bound));
  }

  // Comparisons of one register with numbers cannot take all combinations of truth values.
  constexpr Bdd possible(const List<Index>& gates) {
    List<Index> comparisons = gates;
    comparisons.erase_if([&](Index number) {
      const Gate& gate = program_.logic[number];
      return gate.kind != Gate::Kind::equals && gate.kind != Gate::Kind::at_least;
    });
    Bdd care = any_letter;
    for (const Index first : comparisons) {
      for (const Index second : comparisons) {
        const Gate& known = program_.logic[first];
        const Gate& other = program_.logic[second];
        if (first == second || known.first != other.first) {
          continue;
        }
        if (known.kind == Gate::Kind::equals || known.second > other.second) {
          const bool follows = other.kind == Gate::Kind::at_least && known.second >= other.second;
          const Bdd premise = atom(first);
          const Bdd conclusion = atom(second);
          care = bdds_.without(care, bdds_.both(premise, follows ? !conclusion : conclusion));
        }
      }
    }
    return care;
  }

  [[nodiscard]] constexpr Text summary(const List<Index>& gates) const {
    constexpr Index most_names = 12;
    Interner<Text> read;
    for (const Index number : gates) {
      if (const Gate& gate = program_.logic[number]; gate.kind == Gate::Kind::bit) {
        read.intern(guard_name(program_.signals.owner(gate.first).name));
      } else if (gate.reads_register()) {
        read.intern(plain(program_.registers[gate.first].name));
      }
    }
    Text text = Text("(") + counted(gates.size(), "gate");
    for (Index at = 0; at < read.size() && at < most_names; ++at) {
      text += Text(at == 0 ? " on " : ", ") + read[at];
    }
    if (read.size() > most_names) {
      text += Text(" and ") + decimal(read.size() - most_names) + " more";
    }
    return text + ")";
  }

  // Names such as `prev(gas)` and `late(3)` need no quotes, as no reader parses this text.
  static constexpr Text plain(const Text& name) {
    if (name.view().find_first_of(" \t\n\"!&|<>=") == std::string_view::npos) {
      return name;
    }
    return in_json_quotes(name);
  }

  const Program& program_;
  std::uint64_t tick_;
  Index names_;
  List<Index> named_;  // By gate: its position among the names.
  Budget budget_{{.work = allowance::tidying_rules}};
  Bdds bdds_;
  Signals atoms_;

  TermPrinter printer_{{}};
  ValueSplitter<TermPrinter> splitter_{bdds_, atoms_, printer_.formulas, printer_};
};

}  // namespace detail

/// A short formula for `wire`, in which the program's named conditions stand by name. With a
/// `tick`, timers are compared with durations. A condition with no formula of a readable length is
/// summed up: `(5312 gates on r_0, r_1, turn)`.
constexpr Text wire_text(const Program& program, Wire wire, std::uint64_t tick = 0) {
  return detail::WireWriter(program, tick, program.names.size())(wire);
}

/// The same for a term.
constexpr Text term_text(const Program& program, Wire term) {
  return detail::WireWriter(program, 0, program.names.size()).phrase(term).text;
}

namespace detail {

/// The rules of mode `from`, as `if a: stay red (label); else go to green`.
constexpr Text rules_text(const Modes& modes, Index from, std::uint64_t tick, bool in_lines) {
  const auto line = [&](const Rule& rule) {
    const Text condition = Text("if ") + wire_text(modes.program, rule.when, tick) + ": ";
    return text_if(!rule.when.is_true(), condition) + (rule.value == from ? "stay " : "go to ") +
           modes.modes[rule.value].name +
           text_if(!rule.reasons.empty(), Text(" (") + separated(rule.reasons, ", ") + ")");
  };
  return separated(mapped(modes.modes[from].rules, line), in_lines ? "\nelse " : "; else ");
}

constexpr Text move_condition_text(const Modes& modes, const ModeMove& move, std::uint64_t tick,
                                   std::string_view separator) {
  constexpr Index most_listed = 400;    // In bytes: of a list that is worth factoring,
  constexpr Index most_factored = 120;  // and of a formula that reads better than its list.
  if (!modes.modes[move.from].rules.empty()) {
    return rules_text(modes, move.from, tick, separator.starts_with('\n'));
  }
  if (move.cases.empty()) {
    return "as the rules say";
  }
  if (move.cases[0].is_true()) {
    return move.rank > 1 ? "otherwise" : "always";
  }
  // "Unless a or b" can be read in two ways.
  const bool is_neither = move.unless && move.cases.size() > 1;
  const std::size_t word = separator.find("or");
  const Text list =
      separated(mapped(move.cases, [&](Wire one) { return wire_text(modes.program, one, tick); }),
                Text(separator.substr(0, word)) + (is_neither ? "n" : "") + separator.substr(word));
  if (list.size() <= most_listed && (move.unless || move.cases.size() > 1)) {
    Program program = modes.program;
    const Wire any = program.logic.any(move.cases);
    if (Text whole = wire_text(program, move.unless ? !any : any, tick);
        whole.size() <= most_factored) {
      return whole;
    }
  }
  return Text(is_neither ? "neither " : move.unless ? "unless " : "") + list;
}

}  // namespace detail

/// The condition of a move between modes, after its rank if it has one: `[2] demand`. A long one
/// lists its cases, with `separator` between them, which holds the word "or". A table's move ends
/// in its outputs: `r1 / g1`.
constexpr Text move_text(const Modes& modes, const ModeMove& move, std::uint64_t tick = 0,
                         std::string_view separator = " or ") {
  Text text = detail::text_if(move.rank != 0, Text("[") + decimal(move.rank) + "] ") +
              detail::move_condition_text(modes, move, tick, separator);
  if (const Machine& table = modes.table; move.edge != none) {
    text += Text(" / ") + detail::GuardWriter(table.bdds, table.signals)
                              .active_outputs(table.states[move.from][move.edge]);
  }
  return text;
}

}  // namespace hintsynth
