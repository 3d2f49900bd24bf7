// The paper's running example, with the algorithms as the paper states them and no BDD: an arbiter
// for two clients, from LTL text and two examples. docs/lab.md takes it step by step.
//
//   c++ -std=c++20 -I single_include examples/paper.cpp -o paper
#include <cstdio>
#include <hintsynth/paper.hpp>

namespace arbiter {
using namespace hintsynth::reference;

struct Requests {
  bool r1 = false;
  bool r2 = false;
  bool operator==(const Requests&) const = default;
};
struct Grants {
  bool g1 = false;
  bool g2 = false;
  bool operator==(const Grants&) const = default;
};
constexpr auto describe(Requests /*type*/) {
  return hintsynth::Fields<&Requests::r1, &Requests::r2>("r1", "r2");
}
constexpr auto describe(Grants /*type*/) {
  return hintsynth::Fields<&Grants::g1, &Grants::g2>("g1", "g2");
}
using Arbiter = Described<Requests, Grants>;

inline void show(const hintsynth::Text& text) {
  std::printf("%.*s\n", static_cast<int>(text.size()), text.empty() ? "" : text.view().data());
}

}  // namespace arbiter

int main() {
  using namespace arbiter;
  const auto automaton = from_ltl(Arbiter{}, "G(!(g1 & g2) & (r1 -> F g1) & (r2 -> F g2))");
  if (!automaton) {
    show(automaton.error());
    return 1;
  }
  show(to_text(*automaton));

  const hintsynth::List<Example<Arbiter>> examples{
      {{{}, {}}, {{.r1 = true}, {.g1 = true}}, {{.r2 = true}, {.g2 = true}}},
      {{{.r1 = true, .r2 = true}, {.g1 = true}}, {{}, {.g2 = true}}}};
  Transcript<Arbiter> transcript;
  const auto machine =
      synth_learn(examples, *automaton, {}, LeastLabel{}, LeastLabel{}, &transcript);
  show(transcript.text);
  if (!machine) {
    show(machine.error());
    return 1;
  }
  show(to_text(Arbiter{}, *machine));
  return 0;
}
