// Counts the hints that it takes to reach a wanted controller.
//
// usage: bench_teach FOLDER [natural|paper|rpni]...
//
// FOLDER holds NAME.hints, a specification, and NAME.target.hoa, the wanted machine with the same
// signals in the same order. Each round adds the target's run on the shortest input word on which
// the result differs. `rpni` is plain state merging, which sees no specification; where no example
// says anything it stays in its state with that state's commonest outputs. A count with `+` is
// where it gave up.
#include <algorithm>
#include <bit>
#include <cstdio>
#include <ctime>
#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "files.hpp"
#include "hintsynth/formats/read_machine.hpp"
#include "hintsynth/language/read_hints.hpp"
#include "hintsynth/learn/input_cells.hpp"
#include "hintsynth/learn/logs/fold.hpp"
#include "hintsynth/synthesize.hpp"

namespace {
using namespace hintsynth;

constexpr Index most_hints = 150;

/// All inputs, those with fewer signals on first.
std::vector<Letter> all_inputs(const Signals& signals) {
  const List<Index>& bits = signals.bits(Role::input);
  std::vector<Letter> letters(std::size_t{1} << bits.size());
  for (Index code = 0; code < letters.size(); ++code) {
    for (Index at = 0; at < bits.size(); ++at) {
      letters[code].set(bits[at], (code >> at & 1U) != 0);
    }
  }
  std::ranges::stable_sort(letters, {}, &Letter::count);
  return letters;
}

/// The target's run up to the first difference; empty if there is none.
List<Letter> first_difference(const Machine& got, const Machine& target) {
  struct Node {
    Index got, target;
    List<Letter> run;
  };
  const std::vector<Letter> inputs = all_inputs(got.signals);
  std::vector<Node> queue{{0, 0, {}}};
  std::set<std::pair<Index, Index>> seen{{0, 0}};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Letter& input : inputs) {
      const Reaction wanted = target.step(queue[next].target, input);
      const Reaction actual = got.step(queue[next].got, input);
      if (wanted.target == none) {
        continue;
      }
      List<Letter> run = queue[next].run;
      run.push_back(wanted.letter);
      if (!(wanted.letter == actual.letter)) {
        return run;
      }
      if (seen.emplace(actual.target, wanted.target).second) {
        queue.push_back({actual.target, wanted.target, run});
      }
    }
  }
  return {};
}

/// Oncina and Garcia's RPNI on the prefix tree of `runs`.
Machine rpni(const Signals& signals, const List<List<Letter>>& runs) {
  const std::vector<Letter> inputs = all_inputs(signals);
  const List<Index>& output_bits = signals.bits(Role::output);
  detail::TraceGraph graph;
  detail::Interner<Letter> outputs;
  for (const List<Letter>& run : runs) {
    Index node = 0;
    for (const Letter& letter : run) {
      const auto input = std::ranges::find(inputs, detail::side_of(signals, Role::input, letter));
      const Index output = outputs.intern(detail::side_of(signals, Role::output, letter));
      node = graph.extend(node, static_cast<Index>(input - inputs.begin()), output);
    }
  }
  Budget budget;
  const List<Index> states = fold(graph, 0, detail::FoldOrder::shortest_first, none, budget);
  Machine machine{signals};
  for (Index state = 0; state < states.size(); ++state) {
    List<Edge> edges;
    Bdd rest = any_letter;
    Edge usual{no_letter, List<Bdd>(output_bits.size(), no_letter), state};
    for (Index edge = graph[states[state]].first_edge; edge != none; edge = graph[edge].sibling) {
      const Bdd guard = machine.bdds.cube(signals.bits(Role::input), inputs[graph[edge].input]);
      rest = machine.bdds.without(rest, guard);
      edges.push_back({guard, {}, states.find(graph.leader(edge))});
      for (const Index bit : output_bits) {
        const bool on = outputs[static_cast<Index>(graph[edge].output)].test(bit);
        edges.back().outputs.push_back(on ? any_letter : no_letter);
      }
    }
    std::ptrdiff_t most = 0;
    for (const Edge& edge : edges) {
      if (const auto uses = std::ranges::count(edges, edge.outputs, &Edge::outputs); uses >= most) {
        most = uses;
        usual.outputs = edge.outputs;
      }
    }
    usual.guard = rest;
    edges.push_back(usual);
    machine.states.push_back(edges);
  }
  return machine;
}

struct Lesson {
  Index hints = 0;  ///< `none` if synthesis failed.
  bool capped = false;
  std::clock_t slowest = 0;  ///< The processor time of one round.
};

Lesson teach(Problem problem, const Machine& target, const std::string& learner) {
  Lesson lesson;
  for (List<List<Letter>> runs;; ++lesson.hints) {
    const std::clock_t start = std::clock();
    const Machine machine = learner == "rpni"    ? rpni(problem.signals, runs)
                            : learner == "paper" ? synthesize<Paper>(problem).machine
                                                 : synthesize<Natural>(problem).machine;
    lesson.slowest = std::max(lesson.slowest, std::clock() - start);
    if (machine.states.empty()) {
      return {none};
    }
    runs.push_back(first_difference(machine, target));
    if (runs.back().empty() || lesson.hints == most_hints) {
      lesson.capped = !runs.back().empty();
      return lesson;
    }
    problem.hints.push_back(bench::example_of(problem, runs.back()));
  }
}

void print(const Lesson& lesson) { std::printf(" %7u%c", lesson.hints, lesson.capped ? '+' : ' '); }

}  // namespace

int main(int count, char** values) {
  const std::vector<std::string> known{"natural", "paper", "rpni"};
  const auto is_known = [&](const std::string& name) {
    return std::ranges::count(known, name) > 0;
  };
  if (count < 2 || !std::all_of(values + 2, values + count, is_known)) {
    std::puts("usage: bench_teach FOLDER [natural|paper|rpni]...");
    return 2;
  }
  const std::vector<std::string> learners =
      count == 2 ? known : std::vector<std::string>(values + 2, values + count);
  std::printf("%-20s", "problem");
  for (const std::string& learner : learners) {
    std::printf(" %7s ", learner.c_str());
  }
  std::vector<Lesson> totals(learners.size());
  for (std::filesystem::path path : bench::files_in(values[1], ".hints")) {
    const Result<Problem> problem = read_hints(bench::contents(path));
    std::printf("\n%-20s", path.stem().string().c_str());
    const std::string text = bench::contents(path.replace_extension(".target.hoa"));
    const Result<Machine> target = read_machine(text);
    for (std::size_t at = 0; at < learners.size(); ++at) {
      const Lesson lesson =
          problem && target ? teach(*problem, *target, learners[at]) : Lesson{none};
      if (lesson.hints == none) {
        std::puts(" failed");
        return 1;
      }
      print(lesson);
      totals[at] = {totals[at].hints + lesson.hints, totals[at].capped || lesson.capped,
                    std::max(totals[at].slowest, lesson.slowest)};
    }
  }
  std::printf("\n%-20s", "total");
  std::ranges::for_each(totals, print);
  std::printf("\n%-20s", "slowest round, ms");
  for (const Lesson& total : totals) {
    std::printf(" %7.0f ", 1000.0 * static_cast<double>(total.slowest) / CLOCKS_PER_SEC);
  }
  std::puts("");
}
