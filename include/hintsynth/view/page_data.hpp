// A machine as the JSON that the page's simulator reads. Guards stay BDDs, so the page grows with
// the machine and not with the number of letters.
#pragma once

#include <string_view>

#include "hintsynth/language/letter_text.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/text.hpp"
#include "hintsynth/text/quote.hpp"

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

class PageData {
 public:
  constexpr explicit PageData(const Machine& machine) : machine_(machine) {
    nodes_.intern(no_letter.id);
  }

  /// `states` holds `[guard, outputs, target]` for each edge. A set is twice the number of a
  /// `[bit, low, high]` in `nodes`, counted from 1, plus one if complemented.
  constexpr Text write() {
    Text json = "{\"signals\":";
    json += script_array(machine_.signals, [](const Signal& signal) { return describe(signal); });
    json += ",\n\"states\":";
    json += script_array(machine_.states, [&](const List<Edge>& edges) {
      return script_array(edges, [&](const Edge& edge) { return describe(edge); });
    });
    json += ",\n\"nodes\":[";
    for (Index next = 1; next < nodes_.size(); ++next) {
      const Bdd node{nodes_[next]};
      const Text low = number(machine_.bdds.low(node));
      const Text high = number(machine_.bdds.high(node));
      json += Text(next == 1 ? "[" : ",[") + decimal(machine_.bdds.top(node)) + "," + low + "," +
              high + "]";
    }
    return json + "]}";
  }

 private:
  static constexpr Text describe(const Signal& signal) {
    List<Text> literals;
    for (Index value = 0; value < (signal.values.empty() ? 2 : signal.values.size()); ++value) {
      literals.push_back(value_literal(signal, value));
    }
    return Text("{\"name\":") + script_string(signal.name) +
           ",\"input\":" + (signal.role == Role::input ? "true" : "false") +
           ",\"bit\":" + decimal(signal.first_bit) + ",\"width\":" + decimal(signal.width) +
           ",\"values\":" + script_array(signal.values, script_string) +
           ",\"literals\":" + script_array(literals, script_string) + "}";
  }

  constexpr Text describe(const Edge& edge) {
    const Text guard = number(edge.guard);
    const Text outputs = script_array(edge.outputs, [&](Bdd output) { return number(output); });
    return Text("[") + guard + "," + outputs + "," + decimal(edge.target) + "]";
  }

  // Numbers nodes as they are met, which leaves out the store's dead ones.
  constexpr Text number(Bdd set) {
    return decimal(2 * nodes_.intern(set.id & ~Index{1}) + (set.id & 1U));
  }

  const Machine& machine_;
  Interner<Index> nodes_;
};

}  // namespace hintsynth::detail
