// Mealy machines in Graphviz's dot language, with `inputs / outputs` on their edges.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/formats/label_parser.hpp"
#include "hintsynth/support/sort.hpp"
#include "hintsynth/text/decode.hpp"

namespace hintsynth {
namespace detail {

class DotReader {
 public:
  constexpr explicit DotReader(Scanner& in) : in_(in) {}

  constexpr LabelledGraph read() {
    in_.take_word("REALIZABLE");
    while (in_.peek() == '#') {
      statement();
    }
    graph_.place = in_.place(in_.offset());
    take_keyword("strict");
    if (!take_keyword("digraph")) {
      in_.expected("'digraph'");
    }
    if (in_.peek() != '{') {
      identifier();
    }
    in_.expect('{');
    for (Index open = 1; open > 0 && in_.spend(64);) {
      if (in_.take('}')) {
        --open;
      } else if (in_.take('{')) {
        ++open;
      } else if (!in_.take(';')) {
        statement();
      }
    }
    if (!in_.at_end()) {
      in_.fail(in_.offset(), "the file must end after one graph");
    }
    read_declarations();
    read_arrows();
    return std::move(graph_);
  }

 private:
  struct Attribute {
    Text name{};
    Text value{};
    Index offset = 0;
  };
  struct Arrow {
    Index source = 0;
    Index target = 0;
    Attribute label{};
    Origin origin = Origin::completion;
  };

  constexpr bool take_keyword(std::string_view keyword) {
    const bool found = same_but_for_case(in_.word(), keyword);
    in_.advance(found ? keyword.size() : 0);
    return found;
  }

  constexpr Text identifier() {
    Text found;
    if (in_.peek() == '"') {
      do {
        found += string();
      } while (in_.take('+'));
    } else if (in_.peek() == '<') {
      found = markup();
    } else {
      found = in_.take('-') ? "-" : "";
      found += in_.take('.') ? "." : "";
      found += in_.name("a name");
    }
    return found;
  }

  // Graphviz's three line breaks all become a newline.
  constexpr Text string() {
    Text found;
    const std::string_view rest = in_.rest();
    for (std::size_t at = 1; at < rest.size() && rest[0] == '"'; ++at) {
      if (rest[at] == '"') {
        in_.advance(at + 1);
        return found;
      }
      if (rest[at] != '\\' || at + 1 == rest.size()) {
        found += rest[at];
      } else if (const char next = rest[++at]; next != '\n') {
        found += next == 'n' || next == 'l' || next == 'r' ? '\n' : next;
      }
    }
    in_.fail(in_.offset(), "expected a string with both its quotes");
    return found;
  }

  // An HTML string is passed over, and stands as `<`.
  constexpr Text markup() {
    const std::string_view rest = in_.rest();
    Index depth = 0;
    for (std::size_t at = 0; at < rest.size(); ++at) {
      depth += rest[at] == '<' ? 1U : 0U;
      if (rest[at] == '>' && --depth == 0) {
        in_.advance(at + 1);
        return "<";
      }
    }
    in_.fail(in_.offset(), "this '<' is not closed");
    return {};
  }

  constexpr Attribute assignment(Text name) {
    in_.expect('=');
    const Index offset = in_.offset();
    return {std::move(name), identifier(), offset};
  }

  constexpr List<Attribute> attributes() {
    List<Attribute> all;
    while (in_.take('[')) {
      while (!in_.take(']') && in_.spend(64)) {
        all.push_back(assignment(identifier()));
        if (!in_.take(',')) {
          in_.take(';');
        }
      }
    }
    return all;
  }

  constexpr Index node(Text name) {
    while (in_.take(':')) {
      identifier();  // A port only places the arrow.
    }
    return nodes_.intern(std::move(name));
  }

  constexpr void statement() {
    const Index start = in_.offset();
    if (in_.peek() == '#') {
      in_.advance(in_.rest().substr(0, in_.rest().find('\n')).size());
    } else if (take_keyword("subgraph")) {
      if (in_.peek() != '{') {
        identifier();
      }
    } else if (take_keyword("graph")) {
      settings_.append(attributes());
    } else if (take_keyword("node") || take_keyword("edge")) {
      attributes();
    } else if (Text name = identifier(); in_.peek() == '=') {
      settings_.push_back(assignment(std::move(name)));
    } else {
      List<Index> path{node(std::move(name))};
      while (in_.take("->")) {
        path.push_back(node(identifier()));
      }
      const List<Attribute> all = attributes();
      Attribute label = find(all, "label");
      label.offset = label.name.empty() ? start : label.offset;
      const bool learned = find(all, "class").value == "learned";
      for (Index at = 1; at < path.size() && in_.expand(start, at > 1 ? label.value.size() : 0);
           ++at) {
        arrows_.push_back(
            {path[at - 1], path[at], label, learned ? Origin::example : Origin::completion});
      }
    }
  }

  static constexpr Attribute find(const List<Attribute>& all, std::string_view name) {
    for (Index at = all.size(); at-- > 0;) {
      if (all[at].name == name) {
        return all[at];
      }
    }
    return {};
  }

  template <class Read>
  constexpr void read_setting(std::string_view name, char separator, Read read_item) {
    const Attribute setting = find(settings_, name);
    read_inside(in_, setting.offset, setting.value, [&](Scanner& list) {
      for (bool more = !list.at_end(); more; more = list.take(separator)) {
        read_item(list);
      }
    });
    graph_.declarations.resize(graph_.signals.size(), in_.place(setting.offset));
  }

  constexpr void read_declarations() {
    for (const Role role : {Role::input, Role::output}) {
      read_setting(role == Role::input ? "inputs" : "outputs", ',', [&](Scanner& list) {
        Signal signal{.name = GuardReader::name(list), .role = role};
        if (list.take(':')) {
          list.expect('{');
          do {
            add_listed_value(list, 0, signal, GuardReader::name(list));
          } while (list.take(','));
          list.expect('}');
        }
        declare(list, 0, graph_.signals, std::move(signal));
      });
    }
    read_setting("order", ',', [&](Scanner& list) {
      if (const Index bit = find_bit(graph_.signals, GuardReader::name(list)); bit != none) {
        graph_.order.push_back(bit);
      }
    });
    read_setting("aliases", ';', [&](Scanner& list) { guards_.define_alias(list); });
    if (find(settings_, "semantics").value == "moore") {
      graph_.semantics = Semantics::moore;
    }
  }

  // States are numbered in the natural order of their names: s2 before s10.
  constexpr List<Index> number_states() {
    BitSet pointers;
    for (const Arrow& arrow : arrows_) {
      if (arrow.label.value.empty()) {
        pointers.set(arrow.source);
      }
    }
    for (const Arrow& arrow : arrows_) {
      if (pointers.test(arrow.target) ||
          (pointers.test(arrow.source) && !arrow.label.value.empty())) {
        in_.fail(arrow.label.offset, "only the arrow to the initial state may lack a label");
      }
    }
    List<Index> states = indices(nodes_.size());
    states.erase_if([&](Index node) { return pointers.test(node); });
    const Index first = states.empty() ? none : states[0];
    sort(states, [&](Index left, Index right) {
      return std::pair(nodes_[left].size(), nodes_[left].view()) <
             std::pair(nodes_[right].size(), nodes_[right].view());
    });
    List<Index> numbers(nodes_.size(), none);
    for (Index state = 0; state < states.size(); ++state) {
      numbers[states[state]] = state;
    }
    graph_.states.resize(states.size());
    if (pointers.empty() && first != none) {
      graph_.initial.push_back(numbers[first]);
    }
    return numbers;
  }

  constexpr void read_arrows() {
    const bool declared = graph_.signals.size() > 0;
    const List<Index> numbers = number_states();
    for (const Arrow& arrow : arrows_) {
      if (arrow.label.value == "<") {
        in_.fail(arrow.label.offset, "an HTML label cannot be read; write label=\"in / out\"");
      }
      if (in_.failed()) {
        return;
      }
      if (numbers[arrow.source] == none) {
        graph_.initial.push_back(numbers[arrow.target]);
        continue;
      }
      const Place place = in_.place(arrow.label.offset);
      read_inside(in_, arrow.label.offset, arrow.label.value, [&](Scanner& text) {
        do {
          graph_.states[numbers[arrow.source]].push_back(
              {transition(text, declared), numbers[arrow.target], 0, arrow.origin, place.line});
        } while (!text.at_end());
      });
      graph_.declarations.resize(graph_.signals.size(), place);
    }
  }

  // One line of a label. Without declarations, its side of the slash gives a name its role.
  constexpr Formula transition(Scanner& text, bool declared) {
    const Role input = Role::input;
    const Role output = Role::output;
    const Formula guard = guards_(text, declared ? nullptr : &input);
    for (const Index bit : graph_.formulas.bits(declared ? true_formula : guard)) {
      if (graph_.signals.owner(bit).role == output) {
        text.fail(0, quoted(graph_.signals.bit_name(bit)) + " is an output elsewhere");
      }
    }
    text.expect('/');
    const Formula answer =
        text.at_end() ? true_formula : guards_(text, declared ? nullptr : &output);
    return graph_.formulas.all({guard, answer});
  }

  Scanner& in_;
  LabelledGraph graph_;
  GuardReader guards_{graph_};
  Interner<Text> nodes_;
  List<Attribute> settings_;
  List<Arrow> arrows_;
};

}  // namespace detail

/// Reads what `write_dot` and Spot write. An arrow with no label points to the initial state;
/// without one, that is the first node.
constexpr Result<LabelledGraph> read_dot(std::string_view text, std::string_view file = {},
                                         Budget* budget = nullptr) {
  detail::Source source(text, file, budget);
  detail::Scanner& in = source.scanner();
  LabelledGraph graph = detail::DotReader(in).read();
  return in.result(std::move(graph));
}

}  // namespace hintsynth
