// The paper's running example, with the algorithms as the paper states them and no BDD: an arbiter
// for two clients, from an automaton written by hand and the paper's two examples.
#include <cstdint>
#include <cstdio>
#include <hintsynth/reference/synth_learn.hpp>

namespace arbiter {
using namespace hintsynth::reference;
using hintsynth::Index;

// Bit 0 is client 1, and bit 1 is client 2.
enum class Requests : std::uint8_t { none, first, second, both };
enum class Grant : std::uint8_t { none, first, second };  // There is no way to grant both.
using Arbiter = Enumerators<Requests::both, Grant::second>;

// Each request is granted in the end: no run stays in a `waiting` state forever.
inline CoBuchiAutomaton<Arbiter> every_request_is_granted() {
  CoBuchiAutomaton<Arbiter> automaton;
  const Index start = automaton.add_state(false);
  automaton.add_transitions(
      start, [](Requests, Grant) { return true; }, start);
  for (const Grant client : {Grant::first, Grant::second}) {
    const auto is_passed_over = [client](Requests /*requests*/, Grant grant) {
      return grant != client;
    };
    const auto asks_in_vain = [client](Requests requests, Grant grant) {
      return (static_cast<unsigned>(requests) & static_cast<unsigned>(client)) != 0 &&
             grant != client;
    };
    const Index waiting = automaton.add_state(true);
    automaton.add_transitions(start, asks_in_vain, waiting);
    automaton.add_transitions(waiting, is_passed_over, waiting);
  }
  return automaton;
}

}  // namespace arbiter

int main() {
  using namespace arbiter;
  const hintsynth::List<Example<Arbiter>> examples{
      {{Requests::none, Grant::none},
       {Requests::first, Grant::first},
       {Requests::second, Grant::second}},
      {{Requests::both, Grant::first}, {Requests::none, Grant::second}}};
  const auto machine = synth_learn(examples, every_request_is_granted());
  if (!machine) {
    return 1;
  }
  constexpr const char* names[] = {"none", "first", "second", "both"};
  for (Index state = 0; state < machine->size(); ++state) {
    for (const auto& [requests, grant, target] : machine->states[state]) {
      std::printf("state %u: %-6s asks, %-6s is granted -> state %u\n",
                  static_cast<unsigned>(state), names[static_cast<int>(requests)],
                  names[static_cast<int>(grant)], static_cast<unsigned>(target));
    }
  }
  return 0;
}
