// What the page's simulator runs, as JSON: one program that holds all parts and the monitors of the
// statements. So the page grows with the controller, and not with the number of letters.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/controller/modes.hpp"
#include "hintsynth/language/letter_text.hpp"
#include "hintsynth/number/phrase.hpp"
#include "hintsynth/text/filled.hpp"
#include "hintsynth/text/quote.hpp"
#include "hintsynth/view/page.hpp"

namespace hintsynth::detail {

/// A JSON string that is safe inside a script element: it has no `<`, so it cannot end one.
constexpr Text script_string(std::string_view text) {
  Text safe;
  for (const Text json = in_json_quotes(text); const char byte : json.view()) {
    safe += byte == '<' ? "\\u003c" : std::string_view{&byte, 1};
  }
  return safe;
}

template <class Items, class Write>
constexpr Text script_array(const Items& items, Write write_item) {
  Text text;
  for (const auto& item : items) {
    text += text.empty() ? "" : ",";
    text += write_item(item);
  }
  return Text("[") + text + "]";
}

constexpr Text script_numbers(const List<Index>& numbers) { return script_array(numbers, decimal); }

/// The numbers of the enumerators in the data, under the names that the scripts use.
constexpr Text script_enumerators() {
  const auto named = [](std::string_view pattern, auto... values) {
    return filled(pattern, static_cast<Index>(values)...);
  };
  using Kind = Gate::Kind;
  using Action = Rule::Action;
  Text json =
      named(R"({"BIT":$0,"EQUALS":$1,"AT_LEAST":$2,"LEADS":$3,"BOTH":$4,"CHOICE":$5,)", Kind::bit,
            Kind::equals, Kind::at_least, Kind::leads, Kind::conjunction, Kind::choice);
  json += named(R"("COMPARISON":$0,"LITERAL":$1,"SIGNAL":$2,"COUNT":$3,"MEMORY":$4,)",
                Kind::comparison, Kind::literal, Kind::signal, Kind::count, Kind::memory);
  json += named(R"("ARITHMETIC":$0,"SELECT":$1,"COMPUTE":$2,)", Kind::arithmetic, Kind::select,
                Action::compute);
  json += Text(R"("OPERATORS":)") + script_array(operator_names, script_string) +
          R"(,"RELATIONS":)" + script_array(relation_names, script_string) + ",";
  json += named(R"("SET":$0,"INCREMENT":$1,"DECREMENT":$2,"COPY_SIGNAL":$3,"COPY_REGISTER":$4,)",
                Action::set, Action::increment, Action::decrement, Action::copy_signal,
                Action::copy_register);
  json += named(R"("BIT_REGISTER":$0,"TIMER":$1,)", Register::Kind::bit, Register::Kind::timer);
  return json + named(R"("REGISTER":$0,"OUTPUT":$1,"LAST_OUTPUT":$2})", ModeKey::Kind::reg,
                      ModeKey::Kind::output, ModeKey::Kind::last_output);
}

/// How the page shows one part.
struct PartView {
  Text title{};
  List<Text> state_names{};  ///< Of a table; empty where its states go by their numbers.
  List<Modes> diagrams{};    ///< Empty if the part is shown by its states alone.
};

/// Enumerations are written as their numbers, and wires as their ids. Gates are copied as they are
/// needed, so those of an output come after those of the outputs that it reads.
class PageData {
 public:
  constexpr PageData(const Controller& controller, const Page& page)
      : controller_(controller), page_(page), whole_{controller.signals, controller.semantics} {}

  constexpr void add_part(const Part& part, const PartView& view) {
    Program source = part.program;
    if (part.is_table()) {
      source = to_program(part.machine);
    }
    WireMaker wire_of(part.machine.bdds, source.logic);
    List<List<Wire>> guards;
    for (const List<Edge>& edges : part.machine.states) {
      guards.push_back({});
      for (const Edge& edge : edges) {
        guards.back().push_back(wire_of(edge.guard));
      }
    }
    const Index first = whole_.registers.size();
    Embedding embedding(whole_, source, part.wiring);
    embedding.declare_registers(List<bool>(source.registers.size(), true));
    embedding.copy_outputs();
    embedding.copy_rules();
    whole_.valid = whole_.logic.both(whole_.valid, embedding.wire(source.valid));
    Text json = filled(R"({"title":$0,"first":$1,"registers":$2)", script_string(view.title), first,
                       source.registers.size());
    if (part.is_table()) {
      json += Text(",\"names\":") + script_array(view.state_names, script_string) + ",\"guards\":";
      json += script_array(guards, [&](const List<Wire>& wires) {
        return script_array(wires, [&](Wire wire) { return decimal(embedding.wire(wire).id); });
      });
    }
    const auto key_json = [&](ModeKey key) {
      const bool is_register = key.kind == ModeKey::Kind::reg;
      return script_numbers(
          {static_cast<Index>(key.kind), is_register ? first + key.index : part.wiring[key.index]});
    };
    const auto mode_json = [](const ModeNode& mode) {
      return Text("[") + script_string(mode.name) + "," + script_numbers(mode.values) + "]";
    };
    json +=
        Text(",\"diagrams\":") + script_array(view.diagrams, [&](const Modes& modes) {
          return filled(R"({"title":$0,"keys":$1,"modes":$2})", script_string(modes.title),
                        script_array(modes.keys, key_json), script_array(modes.modes, mode_json));
        });
    parts_.push_back(json + "}");
  }

  /// After all parts. `run` is what the simulator starts with.
  constexpr Text write(const List<Stretch>& run) {
    const Index own_registers = whole_.registers.size();
    Text json = Text("{\"tick\":") + decimal(controller_.tick) +
                ",\"ownRegisters\":" + decimal(own_registers) + ",\n\"statements\":" + statements();
    json += Text(",\"valid\":") + decimal(whole_.valid.id);
    json += Text(",\n\"enumerators\":") + script_enumerators();
    json += Text(",\n\"signals\":") + script_array(whole_.signals, signal_json);
    json += Text(",\n\"parts\":[") + separated(parts_, ",\n") + "],\n\"outputs\":";
    json += script_array(whole_.outputs, [](const Assignment& output) {
      return Text("[") + decimal(output.signal) + "," + rules_json(output.rules) + "]";
    });
    json += Text(",\n\"registers\":") + script_array(whole_.registers, register_json);
    json += Text(",\n\"run\":") + script_array(run, [&](const Stretch& stretch) {
              List<Index> values;
              for (const Signal& signal : whole_.signals) {
                values.push_back(signal.read(stretch.letter));
              }
              return Text("[") + script_numbers(values) + "," + decimal(stretch.times) + "]";
            });
    List<Index> gates;  // Four numbers for each.
    for (Index number = 0; number < whole_.logic.size(); ++number) {
      const Gate& gate = whole_.logic[number];
      gates.append({static_cast<Index>(gate.kind), gate.first, gate.second, gate.third});
    }
    return json + ",\n\"gates\":" + script_numbers(gates) + "}";
  }

 private:
  constexpr Text statements() {
    if (page_.watch.monitors.signals.size() != whole_.signals.size()) {
      return "[]";
    }
    Embedding embedding(whole_, page_.watch.monitors);
    embedding.copy_registers();
    return script_array(page_.watch.entries, [&](const StatementWatch::Entry& entry) {
      const Wire broken = embedding.wire(entry.broken);
      const Wire owed = embedding.wire(entry.owed);
      const Text goals =
          script_array(entry.goals, [&](Wire goal) { return decimal(embedding.wire(goal).id); });
      return filled(R"({"name":$0,"goals":$1,"assumed":$2,"broken":$3,"owed":$4})",
                    script_string(entry.name), goals, entry.is_assumption ? "true" : "false",
                    broken.id, owed.id);
    });
  }

  static constexpr Text signal_json(const Signal& signal) {
    List<Text> literals;
    for (Index value = 0; !signal.is_wide() && value < signal.value_count(); ++value) {
      literals.push_back(value_literal(signal, value));
    }
    return filled(R"({"name":$0,"input":$1,"bit":$2,"width":$3,"values":$4,"literals":$5,)",
                  script_string(signal.name), signal.role == Role::input ? "true" : "false",
                  signal.first_bit, signal.width,
                  signal.is_wide() ? "[]" : script_array(signal.values, script_string).view(),
                  script_array(literals, script_string)) +
           filled(R"("least":$0,"most":$1,"preset":$2,"text":$3})", signal.range.least,
                  signal.last_value(),
                  signal.role == Role::setting ? std::int64_t{signal.preset} : -1,
                  script_string(signal_text(signal)));
  }

  static constexpr Text register_json(const Register& reg) {
    return filled(
        R"({"name":$0,"kind":$1,"most":$2,"values":$3,"meaning":$4,"rules":$5,"least":$6})",
        script_string(reg.name), static_cast<Index>(reg.kind), reg.most,
        script_array(reg.values, script_string), script_string(reg.meaning), rules_json(reg.rules),
        reg.least);
  }

  static constexpr Text rules_json(const List<Rule>& rules) {
    return script_array(rules, [](const Rule& rule) {
      return filled(rule.reasons.empty() ? "[$0,$1,$2]" : "[$0,$1,$2,$3]", rule.when.id,
                    static_cast<Index>(rule.action), rule.value,
                    script_string(separated(rule.reasons, ", ")));
    });
  }

  const Controller& controller_;
  const Page& page_;
  Program whole_;
  List<Text> parts_;
};

/// An environment that plays the inputs of `play`, whatever the answers. `signals` are those of
/// the problem, so in the result inputs and outputs have changed places.
constexpr Program replaying(const Signals& signals, const FoldedRun& play) {
  List<Stretch> stretches = play.prefix;
  stretches.append(play.loop);
  Program program{signals.mirrored(), Semantics::moore};
  Logic& logic = program.logic;
  Register position{"stretch", Register::Kind::counter, stretches.size() - 1};
  Register clock{"clock", Register::Kind::timer};
  for (Index signal = 0; signal < signals.size(); ++signal) {
    if (signals[signal].role == Role::input) {
      program.outputs.push_back({signal});
    }
  }
  const Index after_last = play.loop.empty() ? position.most : play.prefix.size();
  for (Index at = 0; at < stretches.size(); ++at) {
    const Wire here = logic.equals(0, at);
    const Wire over = logic.both(here, logic.at_least(1, stretches[at].times - 1));
    position.rules.push_back({over, Rule::Action::set, at == position.most ? after_last : at + 1});
    clock.rules.push_back({over, Rule::Action::set, 0});
    clock.most = stretches[at].times > clock.most ? stretches[at].times : clock.most;
    for (Assignment& output : program.outputs) {
      if (const Index value = signals[output.signal].read(stretches[at].letter); value != 0) {
        output.rules.push_back({here, Rule::Action::set, value});
      }
    }
  }
  clock.rules.push_back({true_wire, Rule::Action::increment});
  program.registers.push_back(std::move(position));
  program.registers.push_back(std::move(clock));
  return program;
}

}  // namespace hintsynth::detail
