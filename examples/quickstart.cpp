// Synthesises an arbiter and runs it. From the project's folder:
//
//   c++ -std=c++20 -O1 -I single_include examples/quickstart.cpp -o quickstart
#include <cstdio>
#include <hintsynth/hintsynth.hpp>
#include <string_view>

namespace hs = hintsynth;

constexpr std::string_view arbiter = R"(
  inputs  r1, r2
  outputs g1, g2

  guarantee G !(g1 & g2)
  guarantee G(r1 -> F g1)
  guarantee G(r2 -> F g2)

  example {!r1, !r2} {!g1, !g2} # {r1, !r2} {g1, !g2} # {!r1, r2} {!g1, g2}
  example {r1, r2} {g1, !g2} # {!r1, !r2} {!g1, g2}
)";

void print(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stdout); }

int main() {
  const hs::Result<hs::Problem> problem = hs::read_hints(arbiter);
  if (!problem) {
    print(hs::diagnostic_text(problem.error()));
    return 2;
  }
  const hs::Solution solution = hs::synthesize_controller(*problem);
  if (solution.verdict != hs::Verdict::realizable) {
    print("no controller was found\n");
    return 1;
  }
  const hs::Controller& controller = solution.controller;
  print(hs::write_table(controller));

  // Both clients ask in the first step, and then fall silent.
  const auto signal = [&](std::string_view name) -> const hs::Signal& {
    return controller.signals[controller.signals.find(name)];
  };
  hs::Controller::State state = controller.start();
  for (const hs::Index asking : {1U, 0U, 0U}) {
    hs::Letter inputs;
    signal("r1").write(inputs, asking);
    signal("r2").write(inputs, asking);
    const hs::Letter step = controller.step(state, inputs);
    print(hs::Text("g1 = ") + hs::decimal(signal("g1").read(step)) +
          ", g2 = " + hs::decimal(signal("g2").read(step)) + "\n");
  }
}
