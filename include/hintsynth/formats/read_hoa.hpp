// Machines and Büchi automata in the Hanoi Omega-Automata format (Babiak et al., 2015).
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/formats/hoa_acceptance.hpp"
#include "hintsynth/formats/label_parser.hpp"
#include "hintsynth/text/decode.hpp"

namespace hintsynth {
namespace detail {

class HoaReader {
 public:
  constexpr explicit HoaReader(Scanner& in) : in_(in) {}

  constexpr LabelledGraph read() {
    skip_status(in_);
    graph_.place = in_.place(in_.offset());
    graph_.has_roles = false;
    if (!in_.take("HOA:")) {
      in_.expected("'HOA:'");
    }
    if (const Index start = in_.offset(); !identifier().starts_with("v1")) {
      in_.fail(start, "only version 1 of HOA is known");
    }
    while (!in_.failed() && !in_.take("--BODY--")) {
      header();
    }
    close_header();
    while (in_.take("State:")) {
      state();
    }
    if (!in_.take("--END--")) {
      in_.expected(in_.rest().starts_with("--ABORT--") ? "an automaton that was not aborted"
                                                       : "an edge, 'State:' or '--END--'");
    } else if (!in_.at_end()) {
      in_.fail(in_.offset(), "the file must end after one automaton");
    }
    acceptance_.apply(graph_);
    return std::move(graph_);
  }

 private:
  static constexpr Index most_states = max_expansion;

  struct Mention {
    Index number = 0;
    Index offset = 0;
  };

  [[nodiscard]] constexpr Index identifier_length(Index length = 0) const {
    for (char byte = in_.peek(length);
         is_ascii_letter(byte) || is_digit(byte) || (length > 0 && (byte == '-' || byte == '.'));) {
      byte = in_.peek(++length);
    }
    return length;
  }

  constexpr std::string_view identifier() {
    const std::string_view found = in_.rest().substr(0, identifier_length());
    in_.advance(found.size());
    return found;
  }

  // With its `@`. Unlike an identifier, the rest may begin with a hyphen.
  constexpr std::string_view alias_name() {
    const std::string_view name =
        in_.rest().substr(0, in_.peek() == '@' ? identifier_length(1) : 0);
    if (name.size() < 2) {
      in_.expected("the name of an alias");
    }
    in_.advance(name.size());
    return name;
  }

  constexpr void header() {
    const Index start = in_.offset();
    const Index length = identifier_length();
    if (length == 0 || in_.peek(length) != ':') {
      in_.expected("a header or '--BODY--'");
      return;
    }
    const std::string_view name = identifier();
    in_.take(':');
    if (name == "States" || name == "AP" || name == "Acceptance") {
      if (seen_.contains(name)) {
        in_.fail(start, quoted(name) + " is given twice");
      }
      seen_.push_back(name);
    }
    if (name == "States") {
      state_count_ = read_count(in_, "the number of states", most_states);
    } else if (name == "Start") {
      const Index offset = in_.offset();
      starts_.push_back({state_number(), offset});
    } else if (name == "AP") {
      propositions();
    } else if (name == "Alias") {
      alias();
    } else if (name == "Acceptance") {
      acceptance_.read();
    } else if (name == "controllable-AP") {
      graph_.has_roles = true;
      while (is_digit(in_.peek())) {
        outputs_.set(proposition());
      }
    } else if (name == "tick-microseconds") {
      const Index offset = in_.offset();
      const std::string_view rest = in_.rest();
      graph_.tick = whole_number(in_, offset, rest.substr(0, rest.find_first_not_of("0123456789")));
      skip_values();
    } else if (name.ends_with("state-player")) {
      in_.fail(start, "this is a game or a split machine; join its inputs and outputs first");
    } else if (name[0] >= 'A' && name[0] <= 'Z') {
      // By the format's rules, such a header may change what the automaton means.
      in_.fail(start, Text("unknown header ") + quoted(name),
               nearest(name, {"States", "Start", "AP", "Alias", "Acceptance"}));
    } else {
      skip_values();
    }
  }

  constexpr void skip_values() {
    for (;;) {
      if (const Index length = identifier_length(); length > 0 && in_.peek(length) != ':') {
        in_.advance(length);
      } else if (in_.peek() == '"') {
        read_long_string(in_);
      } else if (!in_.take('!')) {
        return;
      }
    }
  }

  constexpr void propositions() {
    const Index start = in_.offset();
    const Index count = read_count(in_, "the number of propositions", max_signals);
    while (in_.peek() == '"') {
      name_offsets_.push_back(in_.offset());
      names_.push_back(read_long_string(in_));
    }
    if (names_.size() != count) {
      in_.fail(start, Text("the number of names that follow is ") + decimal(names_.size()));
    }
  }

  constexpr void alias() {
    const Index start = in_.offset();
    const std::string_view name = alias_name();
    const Formula meaning = expression();
    if (alias_names_.intern(name) < aliases_.size()) {
      in_.fail(start, "this alias is defined twice");
    }
    aliases_.push_back(meaning);
  }

  // Headers come in any order, so only now can they be checked against each other.
  constexpr void close_header() {
    if (!seen_.contains("Acceptance")) {
      in_.fail(in_.token_end(), "the header lacks 'Acceptance:'");
    }
    for (Index number = 0; number < names_.size(); ++number) {
      if (names_[number].empty()) {
        in_.fail(name_offsets_[number], "a proposition needs a name");
      }
      declare(in_, name_offsets_[number], graph_.signals,
              {.name = names_[number], .role = outputs_.test(number) ? Role::output : Role::input});
      graph_.declarations.push_back(in_.place(name_offsets_[number]));
      graph_.order.push_back(number);
    }
    check_propositions();
    for (const Mention start : starts_) {
      graph_.initial.push_back(admit(start));
    }
  }

  constexpr Index proposition() {
    const Index start = in_.offset();
    const Index number = read_count(in_, "a proposition's number", max_signals);
    if (number >= highest_.number) {
      highest_ = {number + 1, start};
    }
    return number;
  }

  constexpr void check_propositions() {
    if (highest_.number > names_.size()) {
      in_.fail(highest_.offset, "'AP:' does not declare this proposition");
    }
  }

  constexpr Index state_number() {
    const Index number = read_count(in_, "a state's number", most_states);
    if (in_.peek() == '&') {
      in_.fail(in_.offset(), "universal branching cannot be read");
    }
    return number;
  }

  constexpr Index admit(Mention state) {
    if (state.number >= state_count_) {
      in_.fail(state.offset, "'States:' does not allow this state");
    } else if (state.number >= graph_.states.size() &&
               in_.spend(std::uint64_t{32} * (state.number + 1 - graph_.states.size()))) {
      graph_.states.resize(state.number + 1);
    }
    return state.number;
  }

  constexpr Index read_state() {
    const Index offset = in_.offset();
    return admit({state_number(), offset});
  }

  constexpr Formula expression() {
    return LabelParser(in_, graph_.formulas, [this] { return atom(); }).label();
  }

  constexpr Formula atom() {
    const Index start = in_.offset();
    if (is_digit(in_.peek())) {
      return graph_.formulas.atom(proposition());
    }
    if (in_.peek() == '@') {
      if (const Index alias = alias_names_.find(alias_name()); alias != none) {
        return aliases_[alias];
      }
      in_.fail(start, "this alias is not defined");
    }
    if (in_.take_word("f")) {
      return false_formula;
    }
    if (!in_.take_word("t")) {
      in_.expected("a proposition's number, an alias, 't' or 'f'");
    }
    return true_formula;
  }

  // Reads `[label]`, or returns a formula with the id `none`.
  constexpr Formula optional_label() {
    if (!in_.take('[')) {
      return {none};
    }
    const Formula label = expression();
    in_.expect(']');
    check_propositions();
    return label;
  }

  constexpr std::uint32_t optional_marks() {
    std::uint32_t marks = 0;
    if (in_.take('{')) {
      while (is_digit(in_.peek())) {
        marks |= std::uint32_t{1} << acceptance_.read_set();
      }
      in_.expect('}');
    }
    return marks;
  }

  constexpr void state() {
    const Index start = in_.offset();
    const Formula state_label = optional_label();
    const Index source = read_state();
    if (described_.test(source)) {
      in_.fail(start, "this state is described twice");
    }
    described_.set(source);
    if (in_.peek() == '"') {
      read_long_string(in_);
    }
    const std::uint32_t state_marks = optional_marks();
    List<LabelledGraph::Edge> edges;
    Index labelled = 0;
    while ((in_.peek() == '[' || is_digit(in_.peek())) && in_.spend(64)) {
      const Index line = in_.line(in_.offset());
      const Formula label = optional_label();
      labelled += label.id != none ? 1 : 0;
      const Index target = read_state();
      edges.push_back({label.id != none ? label : state_label, target,
                       state_marks | optional_marks(), Origin::completion, line});
    }
    if (labelled != 0 && (labelled < edges.size() || state_label.id != none)) {
      in_.fail(start, "label either the state, or all of its edges, or nothing");
    } else if (labelled == 0 && state_label.id == none && !edges.empty()) {
      label_implicitly(start, edges);
    }
    if (!in_.failed()) {
      graph_.states[source] = std::move(edges);
    }
  }

  // Edge i reads the letter that is i in binary, with proposition 0 as its lowest bit.
  constexpr void label_implicitly(Index offset, List<LabelledGraph::Edge>& edges) {
    if (names_.size() > 30 || edges.size() != Index{1} << names_.size()) {
      in_.fail(offset,
               Text("without labels, a state needs 2^") + decimal(names_.size()) + " edges");
    }
    const Signal all_bits{.width = names_.size()};
    for (Index letter = 0; letter < edges.size() && in_.spend(256); ++letter) {
      edges[letter].label = graph_.formulas.has_value(all_bits, letter);
    }
  }

  Scanner& in_;
  LabelledGraph graph_;
  List<Text> seen_;
  Index state_count_ = none;
  HoaAcceptance acceptance_{in_};
  List<Mention> starts_;
  List<Text> names_;
  List<Index> name_offsets_;
  BitSet outputs_;
  Mention highest_;  // One more than the highest proposition used.
  Interner<Text> alias_names_;
  List<Formula> aliases_;
  BitSet described_;
};

}  // namespace detail

/// Reads one automaton without universal branching, whose acceptance means a generalized Büchi
/// condition. A status line in front, as synthesis tools print it, is skipped.
constexpr Result<LabelledGraph> read_hoa(std::string_view text, std::string_view file = {},
                                         Budget* budget = nullptr) {
  detail::SourceText source(text, file, budget, detail::Scanner::Comments::nested);
  detail::Scanner& in = source.scanner();
  LabelledGraph graph = detail::HoaReader(in).read();
  return in.result(std::move(graph));
}

}  // namespace hintsynth
