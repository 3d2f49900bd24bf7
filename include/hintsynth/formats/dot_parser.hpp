// Graphviz's dot language as nodes and edges with their attributes, whatever they mean.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/formats/dot_text.hpp"
#include "hintsynth/formats/label_parser.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

struct DotGraph {
  struct Attribute {
    Text name{};
    DotText value{};
  };
  /// Positions in `attributes`, with one for each name at most.
  using Attributes = List<Index>;

  struct Edge {
    Index source = 0;
    Index target = 0;
    Index offset = 0;
    Attributes attributes{};
  };

  /// An empty text if the attribute is not set.
  [[nodiscard]] constexpr const DotText& find(const Attributes& among,
                                              std::string_view name) const {
    for (const Index at : among) {
      if (attributes[at].name == name) {
        return attributes[at].value;
      }
    }
    return attributes[0].value;
  }

  Index offset = 0;
  List<Attribute> attributes = List<Attribute>(1);
  Attributes settings{};
  Interner<Text> node_names{};  ///< In the order of their first mention.
  List<Attributes> nodes{};
  List<Edge> edges{};
};

/// Keeps only the attributes named in `wanted`.
class DotParser {
 public:
  constexpr DotParser(Scanner& in, List<std::string_view> wanted)
      : in_(in), wanted_(std::move(wanted)), scopes_(1) {}

  constexpr DotGraph read() {
    skip_status(in_);
    skip_directives();
    graph_.offset = in_.offset();
    strict_ = take_keyword("strict");
    if (same_but_for_case(in_.next_word(), "graph")) {
      in_.fail(in_.offset(), "the edges of a 'graph' have no direction; a machine is a 'digraph'");
    } else if (!take_keyword("digraph")) {
      in_.expected("'digraph'");
    }
    if (in_.peek() != '{') {
      identifier();
    }
    body(0);
    skip_directives();
    if (!in_.at_end()) {
      in_.fail(in_.offset(), "the file must end after one graph");
    }
    return std::move(graph_);
  }

 private:
  using Attributes = DotGraph::Attributes;

  // The graph or a subgraph. Its defaults hold for what is made later, in it and further in.
  struct Scope {
    Index outer = none;
    Attributes node_defaults{};
    Attributes edge_defaults{};
    List<Index> nodes{};
  };

  constexpr bool take_keyword(std::string_view keyword) {
    const bool found = same_but_for_case(in_.next_word(), keyword);
    in_.advance(found ? keyword.size() : 0);
    return found;
  }

  // Lines that the C preprocessor leaves behind.
  constexpr void skip_directives() {
    while (in_.peek() == '#') {
      in_.advance(in_.rest().substr(0, in_.rest().find('\n')).size());
    }
  }

  constexpr DotText identifier() {
    skip_directives();
    DotText text = read_dot_text(in_);
    skip_directives();
    return text;
  }

  constexpr void set(Attributes& target, const Attributes& changes) const {
    for (const Index change : changes) {
      target.erase_if(
          [&](Index old) { return graph_.attributes[old].name == graph_.attributes[change].name; });
      target.push_back(change);
    }
  }

  constexpr void assignment(Text name, Attributes& target) {
    in_.expect('=');
    DotText value = identifier();
    if (wanted_.contains(name) || name == "key") {
      in_.spend(sizeof(DotGraph::Attribute) + 2 * value.name.size());
      graph_.attributes.push_back({std::move(name), std::move(value)});
      set(target, {graph_.attributes.size() - 1});
    }
  }

  constexpr Attributes attributes() {
    Attributes all;
    while (in_.take('[')) {
      while (!in_.take(']') && in_.spend()) {
        assignment(identifier().name, all);
        if (!in_.take(',')) {
          in_.take(';');
        }
      }
    }
    return all;
  }

  constexpr Attributes defaults(Index scope, Attributes Scope::*which) const {
    Attributes all;
    if (scopes_[scope].outer != none) {
      all = defaults(scopes_[scope].outer, which);
    }
    set(all, scopes_[scope].*which);
    return all;
  }

  constexpr void body(Index scope) {
    in_.expect('{');
    for (skip_directives(); !in_.take('}') && in_.spend(64); skip_directives()) {
      if (!in_.take(';')) {
        statement(scope);
      }
    }
  }

  constexpr void statement(Index scope) {
    const Index start = in_.offset();
    if (take_keyword("graph")) {
      set(graph_.settings, attributes());
    } else if (const bool for_nodes = take_keyword("node"); for_nodes || take_keyword("edge")) {
      const Attributes changes = attributes();
      set(for_nodes ? scopes_[scope].node_defaults : scopes_[scope].edge_defaults, changes);
    } else if (is_at_subgraph()) {
      edges_from(subgraph(scope), scope, start);
    } else if (Text name = identifier().name; in_.peek() == '=') {
      assignment(std::move(name), graph_.settings);
    } else {
      const List<Index> nodes = node_list(std::move(name), scope);
      const Attributes changes = edges_from(nodes, scope, start);
      for (const Index node : nodes) {
        set(graph_.nodes[node], changes);
      }
    }
  }

  [[nodiscard]] constexpr bool is_at_subgraph() const {
    return in_.peek() == '{' || same_but_for_case(in_.next_word(), "subgraph");
  }

  // Returns its nodes. A name that was used before opens the same subgraph again.
  constexpr List<Index> subgraph(Index outer) {
    const Index start = in_.offset();
    const bool is_named = take_keyword("subgraph") && in_.peek() != '{';
    Text key = decimal(is_named ? outer : scopes_.size()) + (is_named ? " " : "");
    if (is_named) {
      key += identifier().name;
    }
    const Index scope = 1 + scope_names_.intern(std::move(key));
    scopes_.resize(1 + scope_names_.size(), {.outer = outer});
    if (in_.peek() == '{' && in_.descend()) {
      body(scope);
      in_.ascend();
    }
    sort_unique(scopes_[scope].nodes);
    in_.expand(start, scopes_[scope].nodes.size());
    if (outer != 0) {
      scopes_[outer].nodes.append(scopes_[scope].nodes);
    }
    return scopes_[scope].nodes;
  }

  constexpr List<Index> node_list(Text first, Index scope) {
    List<Index> nodes{node(std::move(first), scope)};
    while (in_.take(',')) {
      nodes.push_back(node(identifier().name, scope));
    }
    return nodes;
  }

  constexpr Index node(Text name, Index scope) {
    while (in_.take(':')) {
      identifier();  // A port only places the arrow.
    }
    const Index number = graph_.node_names.intern(std::move(name));
    if (number == graph_.nodes.size() && in_.spend(128)) {
      graph_.nodes.push_back(defaults(scope, &Scope::node_defaults));
    }
    graph_.nodes.resize(graph_.node_names.size());
    if (scope != 0) {
      scopes_[scope].nodes.push_back(number);
    }
    return number;
  }

  // Reads the rest of a statement. If it has no edge, returns its attributes.
  constexpr Attributes edges_from(List<Index> first, Index scope, Index start) {
    List<List<Index>> groups{std::move(first)};
    while (in_.take("->")) {
      if (is_at_subgraph()) {
        groups.push_back(subgraph(scope));
      } else {
        groups.push_back(node_list(identifier().name, scope));
      }
    }
    if (in_.rest().starts_with("--")) {
      in_.fail(in_.offset(), "an edge of a machine has a direction; write '->'");
    }
    Attributes changes = attributes();
    if (groups.size() == 1) {
      return changes;
    }
    const Attributes inherited = defaults(scope, &Scope::edge_defaults);
    Index made = 0;
    for (Index at = 1; at < groups.size(); ++at) {
      for (const Index source : groups[at - 1]) {
        for (Index next = 0; next < groups[at].size() && in_.expand(start, made++ > 0 ? 4 : 0);
             ++next) {
          add_edge({source, groups[at][next], start, inherited}, changes);
        }
      }
    }
    return {};
  }

  // In a strict graph, or with the same key, a second edge between two nodes is the first again.
  constexpr void add_edge(DotGraph::Edge edge, const Attributes& changes) {
    Index position = graph_.edges.size();
    if (const Text& key = graph_.find(changes, "key").name; strict_ || !key.empty()) {
      const Index identity = identities_.intern(decimal(edge.source) + " " + decimal(edge.target) +
                                                " " + (strict_ ? "" : key.view()));
      positions_.resize(identities_.size(), position);
      position = positions_[identity];
    }
    if (position == graph_.edges.size()) {
      graph_.edges.push_back(std::move(edge));
    }
    set(graph_.edges[position].attributes, changes);
    in_.spend(128);
  }

  Scanner& in_;
  List<std::string_view> wanted_;
  DotGraph graph_;
  bool strict_ = false;
  List<Scope> scopes_;
  Interner<Text> scope_names_;  // Of all scopes but the first.
  Interner<Text> identities_;   // Of the edges that can be named again.
  List<Index> positions_;       // Where each of those is.
};

}  // namespace hintsynth::detail
