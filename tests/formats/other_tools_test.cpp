// dot and HOA as other tools mean them.
#include <string>

#include "hintsynth/formats/graph_statements.hpp"
#include "hintsynth/formats/read_machine.hpp"
#include "hintsynth/ltl/print.hpp"
#include "test.hpp"

namespace other_tools_test {
using namespace hintsynth;

static_assert(read_dot(R"(digraph { __start0 -> p; {p} -> p [label="a/0"] })")->has_events);
static_assert(read_hoa("HOA: v1 Acceptance: 2 Inf(1) | Inf(!0) --BODY-- --END--")->acceptance == 1);

// The initial state, then each edge as `source label target`; or the error.
std::string edges_of(const Result<LabelledGraph>& graph) {
  if (!graph) {
    return std::string(graph.error().message.view());
  }
  Text text = graph->initial.size() == 1 ? decimal(graph->initial[0]) : Text("?");
  for (Index state = 0; state < graph->states.size(); ++state) {
    for (const LabelledGraph::Edge& edge : graph->states[state]) {
      text += Text("; ") + decimal(state) + " ";
      text += graph->has_events ? graph->signals[0].values[edge.input_symbol] + ":" +
                                      graph->signals[1].values[edge.output_symbol]
                                : print_formula(graph->formulas, graph->signals, edge.label);
      text += Text(" ") + decimal(edge.target);
    }
  }
  return std::string(text.view());
}

std::string drawn(const std::string& statements, const std::string& head = "digraph") {
  return edges_of(read_graph(head + " {\n" + statements + "\n}"));
}

TEST(edge_defaults_hold_from_where_they_stand_to_the_end_of_their_subgraph) {
  CHECK_EQ(drawn(R"(edge [label="a / !x"] p -> q
                    subgraph s { EDGE [label="!a / x"] q -> q } q -> p
                    subgraph s { p -> p })"),
           "0; 0 a & !x 1; 0 !a & x 0; 1 !a & x 1; 1 a & !x 0");
  CHECK_EQ(drawn(R"(edge [label="!a / x"] p -> p; go [shape=point] go -> q [label=start])"),
           "1; 0 !a & x 0");
}

TEST(groups_of_nodes_make_an_edge_for_each_pair) {
  CHECK_EQ(drawn(R"({p {q}} -> subgraph t {p; q} [label="!a / x"])"),
           "0; 0 !a & x 0; 0 !a & x 1; 1 !a & x 0; 1 !a & x 1");
  CHECK_EQ(drawn(R"(subgraph t {p} subgraph t {q} -> r, p:n:w [label="!a / x"])"),
           "0; 0 !a & x 2; 0 !a & x 0; 1 !a & x 2; 1 !a & x 0");
}

TEST(a_strict_graph_and_a_key_name_an_edge_again) {
  const std::string twice = R"(p -> p [label="a / x" key=k] p -> p [label="!a / x" key=k] )";
  CHECK_EQ(drawn(twice), "0; 0 !a & x 0");
  CHECK_EQ(drawn(R"(p -> p [label="a / x"] p -> p [label="!a / x"] p -> p [color=red])",
                 "strict digraph"),
           "0; 0 !a & x 0");
}

TEST(a_label_is_read_as_it_is_drawn) {
  CHECK_EQ(drawn("<p> -> <q> [label=<<b>!a</b> &amp; b / x<BR/>a / x>] q -> p [style=invis]"),
           "0; 0 !a & b & x 1; 0 a & x 1");
  CHECK_EQ(drawn("p -> p [\n#line 7\n xlabel=\"&#33;a / x\"]"), "0; 0 !a & x 0");
}

TEST(names_differ_as_they_are_written_and_not_as_they_are_drawn) {
  const auto loops = [](const std::string& one, const std::string& other) {
    return drawn(one + " -> " + one + R"( [label="a / x"] )" + other + " -> " + other +
                 R"( [label="!a / !x"])");
  };
  const std::string two_states = "0; 0 a & x 0; 1 !a & !x 1";
  CHECK_EQ(loops(R"("AB")", R"("A\B")"), two_states);
  CHECK_EQ(loops(R"("A\B")", R"("A\\B")"), two_states);
  CHECK_EQ(loops(R"("A\lB")", R"("A\nB")"), two_states);
  CHECK_EQ(loops("<A>", "<<b>A</b>>"), two_states);
  CHECK_EQ(loops("AB", "\"A\\\nB\""), "0; 0 a & x 0; 0 !a & !x 0");
  CHECK_EQ(drawn(R"(p -> p [label="a / x" key="\k"] p -> p [label="!a / x" key=k])"),
           "0; 0 a & x 0; 0 !a & x 0");
  CHECK_EQ(drawn(R"(subgraph "\s" {p} subgraph s {q} -> p [label="!a / x"])"), "0; 1 !a & x 0");
}

TEST(any_line_of_a_label_may_leave_the_outputs_open) {
  CHECK_EQ(drawn(R"(s -> s [label="!a /\na / x"])"), "0; 0 !a & true 0; 0 a & x 0");
  CHECK_EQ(drawn(R"(s -> s [label="!a / \l\la /\l"])"), "0; 0 !a & true 0; 0 a & true 0");
  CHECK_EQ(drawn(R"(s -> s [label=<!a /<br/>a / x>])"), "0; 0 !a & true 0; 0 a & x 0");
  CHECK_EQ(drawn(R"(s -> s [label="!a /\n\"x/y\"\na / y"])"), "0; 0 !a & \"x/y\" 0; 0 a & y 0");
}

TEST(what_cannot_be_honoured_in_dot_is_refused) {
  CHECK(drawn(R"(edge [dir=back] p -> q [label="a / x"])").starts_with("dir=back draws"));
  CHECK(drawn(R"(p -> q [label="a / x" style=invis])").starts_with("this edge has a label but"));
  CHECK(drawn(R"(p -> q [label="\T / x"])").starts_with("a placeholder"));
  CHECK(drawn("p -- q").ends_with("write '->'"));
  CHECK(drawn("p -- q", "graph").ends_with("a machine is a 'digraph'"));
  CHECK(drawn(R"(p -> p [label="!a / 0"])").find("no output meets this") != std::string::npos);
  CHECK(drawn(std::string(1000, '{')).find("past the limit") != std::string::npos);
}

TEST(the_labels_of_a_learned_machine_are_events) {
  const std::string start = " __start0 -> s1";
  CHECK_EQ(drawn(R"x(s0 -> s1 [label="SYN+ACK(V,0)/A|B & C"] s1 -> s0 [label="0/0"])x" + start),
           "1; 0 SYN+ACK(V,0):A|B & C 1; 1 0:0 0");
  CHECK_EQ(drawn(R"(s0 -> s1 [label="GET /a / Fin / Close"] s1 -> s1 [label="Fin / "])" + start),
           "1; 0 GET /a:Fin / Close 1; 1 Fin:- 1");
  CHECK_EQ(drawn("s0 -> s1 [label=<a | b<br />x / y>]" + start + " [label=<a<br />x>]"),
           "1; 0 a:x / y 1; 0 b:x / y 1");
  CHECK_EQ(drawn(R"(p -> p [label="up / 1"] p -> p [label="down / 0"])"),
           "0; 0 up:1 0; 0 down:0 0");
  CHECK(drawn("s1 -> s1 [label=a]" + start).find("not a DFA") != std::string::npos);
  // Sketches stay formulas.
  CHECK_EQ(drawn(R"(p -> p [label="a / x"] p -> p [label="b / y"])"), "0; 0 a & x 0; 0 b & y 0");
  CHECK_EQ(drawn(R"(s1 -> s1 [label="a / !x"])" + start), "0; 0 a & !x 0");
}

TEST(events_are_matched_to_flags_or_to_values) {
  const auto over = [](std::initializer_list<Signal> declared) {
    Signals signals;
    for (const Signal& signal : declared) {
      signals.add(signal);
    }
    return edges_of(over_signals(
        *read_dot(R"(digraph { __start0 -> s; s -> s [label="up/1"] s -> s [label="down/0"] })"),
        signals));
  };
  const Signal lamp{.name = "lamp", .role = Role::output};
  CHECK_EQ(over({{"down"}, {"up"}, lamp}), "0; 0 !down & up & lamp 0; 0 down & !up & !lamp 0");
  CHECK_EQ(over({{"key", Role::input, {"down", "up"}}, {"1", Role::output}}),
           "0; 0 key = up & \"1\" 0; 0 key = down & !\"1\" 0");
  CHECK_EQ(over({{"key", Role::input, {"dawn", "up"}}, lamp}),
           "the symbol 'down' is not a value of 'key'");
  CHECK(over({{"up"}, lamp}).starts_with("the symbol 'down' is not an input of the problem"));
  CHECK(over({{"down"}, {"up"}, lamp, {"bell", Role::output}}).find("'lamp' or of 'bell'") !=
        std::string::npos);
}

// For each Büchi set, which of the four edges (in no set, set 0, set 1, and both) it has.
std::string buchi_sets(const std::string& acceptance) {
  const Result<LabelledGraph> graph =
      read_graph("UNREALIZABLE\nHOA: v1 Start: 0 AP: 2 \"a\" \"b\" Acceptance: 3 " + acceptance +
                 " --BODY-- State: 0 0 0 {0} 0 {1} 0 {0 1} --END--");
  if (!graph) {
    return std::string(graph.error().message.view());
  }
  std::string sets = graph->initial.empty() ? "none" : "";
  for (Index set = 0; set < 32; ++set) {
    if (((graph->acceptance >> set) & 1U) != 0) {
      for (const LabelledGraph::Edge& edge : graph->states[0]) {
        sets += ((edge.marks >> set) & 1U) != 0 ? 'x' : '.';
      }
      sets += ' ';
    }
  }
  return sets;
}

TEST(every_acceptance_that_means_buchi_is_read) {
  CHECK_EQ(buchi_sets("Inf(!0)"), "x.x. ");
  CHECK_EQ(buchi_sets("Inf(0) | Inf(1)"), ".xxx ");
  CHECK_EQ(buchi_sets("Inf(0) & Inf(!0) & t"), ".x.x x.x. ");
  CHECK_EQ(buchi_sets("Inf(0) & Inf(1) | Inf(!1)"), "xx.x ");
  CHECK_EQ(buchi_sets("(Fin(0) & f) | ((Inf(1)))"), "..xx ");
  CHECK_EQ(buchi_sets("Fin(2) & Inf(1)"), "..xx ");
  CHECK_EQ(buchi_sets("Fin(0) | Inf(0)"), "");
  CHECK_EQ(buchi_sets("f | Inf(0) & f"), "none");
  CHECK(buchi_sets("Fin(0) & Inf(1)").find("needs 'Fin'") != std::string::npos);
  CHECK(edges_of(read_graph("UNREALIZABLE\n")).ends_with("only its status line, and no machine"));
}

}  // namespace other_tools_test
