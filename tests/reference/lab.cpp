// The answers to docs/lab.md, as tests. Build it as any program with the single header:
//
//   c++ -std=c++20 -I single_include tests/reference/lab.cpp -o lab
#include <cstdio>
#include <hintsynth/paper.hpp>

namespace lab {
using namespace hintsynth::reference;
using hintsynth::List;

struct In {
  bool r1 = false;
  bool r2 = false;
  bool operator==(const In&) const = default;
};
struct Out {
  bool g1 = false;
  bool g2 = false;
  bool operator==(const Out&) const = default;
};
constexpr auto describe(In /*type*/) { return hintsynth::Fields<&In::r1, &In::r2>("r1", "r2"); }
constexpr auto describe(Out /*type*/) { return hintsynth::Fields<&Out::g1, &Out::g2>("g1", "g2"); }
using Arbiter = Described<In, Out>;

constexpr const char* mutex = "G(!(g1 & g2) & (r1 -> F g1) & (r2 -> F g2))";
constexpr In idle{false, false}, first{true, false}, second{false, true}, both{true, true};
constexpr Out neither{false, false}, g1{true, false}, g2{false, true};

inline List<Example<Arbiter>> examples() {
  return {{{idle, neither}, {first, g1}, {second, g2}}, {{both, g1}, {idle, g2}}};
}

// q1 has seen both grants. q2 and q3 guess that client 1 or client 2 is never served.
inline bool the_automaton(const CoBuchiAutomaton<Arbiter>& automaton) {
  return to_text(automaton) ==
         "q0\n"
         "  -> q0 on !g2 | !g1\n"
         "  -> q1 on g1 & g2\n"
         "  -> q2 on r1 & !g1\n"
         "  -> q3 on r2 & !g2\n"
         "q1, rejecting\n  -> q1 on true\n"
         "q2, rejecting\n  -> q2 on !g1\n"
         "q3, rejecting\n  -> q3 on !g2\n";
}

// Client 2 is passed over twice, which is unsafe for k = 1 and safe for k = 2.
inline bool counting(const CoBuchiAutomaton<Arbiter>& automaton) {
  const Determinization<Arbiter> d{automaton, 2};
  const CountingFunction one = d.successor(d.initial(), {both, g1});
  const CountingFunction two = d.successor(one, {first, g1});
  const CountingFunction three = d.successor(two, {first, g2});
  return to_text(one) == "(0, -1, -1, 1)" && to_text(two) == "(0, -1, -1, 2)" &&
         to_text(three) == "(0, -1, 1, -1)";
}

// If both ask, one must wait, so k = 0 is lost. Under k = 1 they cannot both be waiting already.
inline bool the_game(const CoBuchiAutomaton<Arbiter>& automaton) {
  const CountingFunction start{0, -1, -1, -1};
  const Antichain won = BoundedSpecification(automaton, 1).winning();
  return !BoundedSpecification(automaton, 0).winning().contains(start) && won.contains(start) &&
         to_text(won) == "{(0, -1, 1, 0), (0, -1, 0, 1), (-1, -1, 1, 1)}" &&
         !won.contains({0, -1, 1, 1});
}

// Node 2 follows `both`. With the example cut short no outputs clash, but a loop on that step would
// starve client 2.
inline bool merging(const CoBuchiAutomaton<Arbiter>& automaton) {
  const BoundedSpecification specification(automaton, 1);
  List<Example<Arbiter>> given = examples();
  Transcript<Arbiter> whole;
  const auto merged = gen(Arbiter{}, given, specification, LeastLabel{}, &whole);
  given[1].pop_back();
  Transcript<Arbiter> cut;
  gen(Arbiter{}, given, specification, LeastLabel{}, &cut);
  return merged && merged->size() == 2 &&
         whole.text ==
             "node 1 joins 0\nnode 2 cannot join 0: outputs clash\n"
             "node 3 joins 0\nnode 4 joins 0\nnode 5 joins 0\n" &&
         cut.text ==
             "node 1 joins 0\nnode 2 cannot join 0: the specification would be lost\n"
             "node 3 joins 0\nnode 4 joins 0\n";
}

// The examples give three states. The sample teaches them again with no help from the formula.
inline bool the_machine(const CoBuchiAutomaton<Arbiter>& automaton) {
  const auto machine = synth_learn(examples(), automaton);
  const auto anything = from_ltl(Arbiter{}, "true");
  if (!machine || machine->size() != 3 || !anything) {
    return false;
  }
  const auto sample = characteristic_sample(Arbiter{}, *machine);
  if (!sample) {
    return false;
  }
  const auto again = synth_learn(*sample, *anything);
  const auto unguided = synth_learn(examples(), *anything);
  const BoundedSpecification specification(automaton, 8);
  return again && again->size() == 3 && specification.is_realizable_from(*again) && unguided &&
         unguided->size() == 2 && !specification.is_realizable_from(*unguided);
}

}  // namespace lab

int main() {
  using namespace lab;
  const auto automaton = from_ltl(Arbiter{}, mutex);
  int exercise = 0;
  for (const auto answer : {the_automaton, counting, the_game, merging, the_machine}) {
    ++exercise;
    if (!automaton || !answer(*automaton)) {
      std::printf("the answer to exercise %d is wrong\n", exercise);
      return 1;
    }
  }
  return 0;
}
