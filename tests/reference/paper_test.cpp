// reference/ by itself: the parser, the printers, safety automata, samples, and mistakes.
#include "hintsynth/paper.hpp"

#include <algorithm>
#include <fstream>
#include <iterator>
#include <string>

#include "hintsynth/alphabet/enumerations.hpp"
#include "test.hpp"

namespace paper_test {
using namespace hintsynth;
using namespace hintsynth::reference;

enum class Button : std::uint8_t { idle = 0, up = 4, down = 8 };
struct Panel {
  bool key = false;
  Button button = Button::idle;
  short load = 0;
  bool operator==(const Panel&) const = default;
};
enum class Motor : std::uint8_t { stop, raise };
constexpr auto describe(Button /*type*/) {
  return Enumeration<Button::idle, Button::up, Button::down>("button", "idle", "up", "down");
}
constexpr auto describe(Motor /*type*/) {
  return Enumeration<Motor::stop, Motor::raise>("motor", "stop", "raise");
}
constexpr auto describe(Panel /*type*/) {
  return Fields<&Panel::key, &Panel::button, ranged<&Panel::load, -1, 0>>("key", "left", "load");
}
using Hoist = Described<Button, Motor>;
using Crane = Described<Panel, Motor>;
using Table = PreMealy<Hoist>;

template <class T>
bool is_mistake(const Maybe<T>& result, std::string_view part) {
  return !result && result.is_mistake() &&
         result.error().view().find(part) != std::string_view::npos;
}

CoBuchiAutomaton<Hoist> automaton_of(std::string_view text) {
  return from_ltl(Hoist{}, text).value_or(CoBuchiAutomaton<Hoist>{});
}

constexpr Index states_learned() {
  Transcript<Hoist> transcript;
  const auto automaton = from_ltl(Hoist{}, "G(button = up <-> X motor = raise)");
  if (!automaton) {
    return 0;
  }
  const auto machine = synth_learn({}, *automaton, {0, 0}, {}, {}, &transcript);
  return machine && !transcript.text.empty() ? machine->size() : 0;
}

TEST(one_description_serves_the_paper_and_the_fast_path) {
  static_assert(Alphabet<Enumerations<Panel, Motor>> && NamedAlphabet<Crane>);
  const Signals signals = *Enumerations<Panel, Motor>{}.signals();
  REQUIRE(Crane::inputs().size() == 12);
  const List<SignalValue> last = Crane::input_values(Crane::inputs().back());
  CHECK(to_text(last) == "key & left = down & load = 0");
  Index at = 0;
  for (const Signal& signal : signals) {
    CHECK(signal.role != Role::input || signal.name == last[at++].signal);
  }
  CHECK(from_ltl(Crane{}, "G(key && load == -1 & left != up->Fmotor=raise)"));
}

TEST(the_paper_runs_at_compile_time) { static_assert(states_learned() == 2); }

TEST(the_plain_parser_says_what_it_expected) {
  const auto error = [](std::string_view text) { return from_ltl(Crane{}, text); };
  CHECK(is_mistake(error(""), "expected a signal or a formula at column 1"));
  CHECK(is_mistake(error("G(key -> F kye)"), "column 12, before `kye)`"));
  CHECK(is_mistake(error("(key"), "expected `)`"));
  CHECK(is_mistake(error("key key"), "expected an operator"));
  CHECK(is_mistake(error("left"), "expected `=` after left"));
  CHECK(is_mistake(error("left = sideways"), "expected a value of left"));
  CHECK(is_mistake(error("left ="), "expected a value of left"));
  CHECK(is_mistake(error(std::string(100'000, '(')), "too deeply"));
  CHECK(is_mistake(error(std::string(100'000, '!')), "too deeply"));
  CHECK(is_mistake(from_ltl(Crane{}, "G(key -> X X X X key)", 3), "over 3 states"));
}

TEST(a_safety_automaton_is_a_specification) {
  // The motor runs exactly in the step after `up`. State 2 is unsafe.
  SafetyAutomaton<Hoist> automaton;
  for (const bool unsafe : {false, false, true}) {
    automaton.add_state(unsafe);
  }
  CHECK(is_mistake(safety_specification(automaton), "exactly one successor"));
  for (Index q = 0; q < 3; ++q) {
    for (Index target = 0; target < 3; ++target) {
      const auto leads_there = [&](Button button, Motor motor) {
        return target == (static_cast<Index>(motor) != q ? 2U : button == Button::up ? 1U : 0U);
      };
      automaton.add_transitions(q, leads_there, target);
    }
  }
  const auto specification = safety_specification(automaton);
  REQUIRE(specification);
  const auto learn = [&](Motor answer) {
    return synth_safe(Hoist{}, {{{Button::up, answer}}}, *specification, LeastLabel{},
                      LeastLabel{});
  };
  CHECK(learn(Motor::stop).value_or(Table{}).size() == 2);
  CHECK(!learn(Motor::raise) && !learn(Motor::raise).is_mistake());
  automaton.states[2].transitions[0].target = 0;
  CHECK(is_mistake(safety_specification(automaton), "unsafe state 2"));
}

TEST(the_explicit_sample_teaches_its_machine) {
  test::Random random(34);
  for (Index count = 0; count < 60; ++count) {
    Table wanted;
    wanted.states.resize(1 + count % 4);
    for (auto& transitions : wanted.states) {
      for (const Button button : Hoist::inputs()) {
        const Motor motor = random.coin() ? Motor::raise : Motor::stop;
        transitions.push_back({button, motor, random.below(wanted.size())});
      }
    }
    const auto sample = characteristic_sample(Hoist{}, wanted);
    REQUIRE(sample);
    const auto learned = synth_learn(*sample, automaton_of("true"));
    REQUIRE(learned && learned->size() <= wanted.size());
    Table joined = wanted;
    for (auto transitions : learned->states) {
      for (auto& transition : transitions) {
        transition.target += wanted.size();
      }
      joined.states.push_back(transitions);
    }
    REQUIRE(distinguishing_run(Hoist{}, joined, 0, wanted.size()).empty());
  }
  CHECK(is_mistake(characteristic_sample(Hoist{}, Table{}), "state 0 has a hole"));
}

struct Astray {
  template <class S>
  static Index merge(const S& /*spec*/, const Table& /*machine*/, Index /*state*/,
                     const List<Index>& /*candidates*/) {
    return none;
  }
  template <class S>
  static Table::Transition complete(const S& /*spec*/, const Table& /*machine*/, Index /*state*/,
                                    const List<Table::Transition>& /*candidates*/) {
    return {Button::idle, Motor::stop, 99};
  }
};

TEST(a_students_mistakes_are_error_values) {
  const List<Example<Hoist>> examples{{{Button::up, Motor::raise}}};
  const auto always = [](Button /*button*/, Motor /*motor*/) { return true; };
  CoBuchiAutomaton<Hoist> automaton;
  CHECK(is_mistake(synth_learn(examples, automaton), "no states"));
  automaton.add_transitions(0, always, 0);
  CHECK(is_mistake(synth_learn(examples, automaton), "no states"));
  automaton.add_state(false);
  CHECK(is_mistake(synth_learn(examples, automaton), "before it was added"));
  automaton = automaton_of("true");
  automaton.add_transitions(0, always, 7);
  CHECK(is_mistake(synth_learn(examples, automaton), "no state 7"));

  automaton = automaton_of("true");
  CHECK(is_mistake(synth_learn(examples, automaton, {}, Astray{}), "merging strategy"));
  CHECK(is_mistake(synth_learn(examples, automaton, {}, LeastLabel{}, Astray{}),
                   "completion strategy"));
  CHECK(is_mistake(synth_learn(examples, automaton, {-1, 2}), "negative"));
  CHECK(is_mistake(synth_learn(examples, automaton, {9}), "above the last"));
  CHECK(
      is_mistake(synth_learn({{}, {{Button{3}, Motor::stop}}}, automaton), "step 1 of example 2"));
  CHECK(is_mistake(synth_learn({{{Button::up, Motor{5}}}}, automaton), "outside the alphabet"));
  const BoundedSpecification specification(automaton, 0);
  CHECK(is_mistake(comp(Hoist{}, Table{{}}, specification, LeastLabel{}), "no states"));

  // UNREAL is no mistake, and the result is still an optional.
  const auto unreal = synth_learn(examples, automaton_of("G motor = stop"));
  CHECK(unreal == std::nullopt && !unreal.is_mistake() && !unreal.error().empty());
  const std::optional<Table> machine = synth_learn(examples, automaton);
  CHECK(machine.has_value());
}

TEST(automata_and_machines_are_drawn) {
  const Text drawn = to_dot(automaton_of("F motor = raise"), {{1, -1}, {0, 0}});
  CHECK(drawn.view().find("  0 [label=\"q0\\n1\\n0\"]\n  0 -> 1 [label=\"motor = stop\"]\n"
                          "  1 [label=\"q1\\n-1\\n0\", shape=doublecircle]\n") !=
        std::string_view::npos);
  const Table machine = Table{}.with(0, {Button::up, Motor::raise, 1});
  CHECK(to_text(Hoist{}, machine) == "0 -> 1 on button = up / motor = raise\n");
  CHECK(to_dot(Hoist{}, machine)
            .view()
            .ends_with("0 -> 1 [label=\"button = up / motor = raise\"]\n}\n"));
}

TEST(the_single_header_of_the_paper_is_short_and_has_no_bdd) {
  std::ifstream file(HINTSYNTH_SOURCE_DIR "/single_include/hintsynth/paper.hpp");
  const std::string text(std::istreambuf_iterator<char>(file), {});
  CHECK(!text.empty() && std::count(text.begin(), text.end(), '\n') <= 2000);
  CHECK(text.find("hintsynth/bdd/") == std::string::npos);
}

}  // namespace paper_test
