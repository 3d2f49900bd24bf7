#include <sstream>
#include <string>

#include "controller/programs.hpp"
#include "formats/machines.hpp"
#include "hintsynth/formats/write_aiger.hpp"
#include "hintsynth/formats/write_dot.hpp"
#include "hintsynth/formats/write_hoa.hpp"
#include "hintsynth/formats/write_json.hpp"
#include "hintsynth/formats/write_table.hpp"
#include "hintsynth/synthesize.hpp"
#include "random_problems.hpp"

namespace write_machine_test {
using namespace hintsynth;
namespace machines = test::machines;

TEST(the_table_tells_learned_edges_from_completed_ones) {
  CHECK_EQ(write_table(machines::delay()).view(),
           "state  when    outputs  next  origin\n"
           "0      press   !on      1     learned\n"
           "       !press  !on      0     completed\n"
           "1      press   on       1     completed\n"
           "       !press  on       0     completed\n");
}

TEST(hoa_follows_spots_convention) {
  CHECK_EQ(write_hoa(machines::delay()).view(),
           "HOA: v1\nStates: 2\nStart: 0\nAP: 2 \"press\" \"on\"\nacc-name: all\nAcceptance: 0 t\n"
           "properties: trans-labels explicit-labels state-acc deterministic\n"
           "controllable-AP: 1\n--BODY--\n"
           "State: 0\n[0&!1] 1\n[!0&!1] 0\nState: 1\n[0&1] 1\n[!0&1] 0\n--END--\n");
}

TEST(hoa_names_no_start_in_a_machine_without_states) {
  CHECK(write_hoa(Machine{}).view().starts_with("HOA: v1\nStates: 0\nAP: 0\n"));
}

TEST(a_delay_is_one_latch_and_no_gate) {
  CHECK_EQ(write_aiger(machines::delay()).view(), "aag 2 1 1 1 0\n2\n4 2\n4\ni0 press\no0 on\n");
  CHECK_EQ(write_aiger(machines::delay(), AigerForm::binary).view(),
           "aig 2 1 1 1 0\n2\n4\ni0 press\no0 on\n");
}

// Reads either form, insisting on the binary one's order of variables.
detail::Circuit parse_aiger(std::string_view text) {
  std::istringstream in{std::string(text)};
  const auto number = [&] {
    Index value = 0;
    in >> value;
    return value;
  };
  const auto delta = [&] {
    Index value = 0;
    for (Index shift = 0, byte = 0x80; byte >= 0x80; shift += 7) {
      byte = static_cast<Index>(in.get());
      value |= (byte & 0x7FU) << shift;
    }
    return value;
  };
  const bool ascii = text.starts_with("aag");
  in.ignore(3);
  const Index most = number();
  detail::Circuit circuit{.inputs = number()};
  circuit.latches.resize(number());
  circuit.outputs.resize(number());
  circuit.gates.resize(number());
  Index wire = 0;
  const auto define = [&] {
    wire += 2;
    CHECK(!ascii || number() == wire);
  };
  for (Index input = 0; input < circuit.inputs; ++input) {
    define();
  }
  for (Index& next : circuit.latches) {
    define();
    next = number();
  }
  for (Index& output : circuit.outputs) {
    output = number();
  }
  in.ignore(1);
  for (detail::Circuit::Gate& gate : circuit.gates) {
    define();
    gate.left = ascii ? number() : wire - delta();
    gate.right = ascii ? number() : gate.left - delta();
    CHECK(wire > gate.left && gate.left >= gate.right);
  }
  CHECK_EQ(wire, 2 * most);
  return circuit;
}

void run_side_by_side(const Controller& controller, std::string_view aiger, test::Random& random) {
  const Signals& signals = controller.signals;
  const detail::Circuit circuit = parse_aiger(aiger);
  List<bool> latches(circuit.latches.size(), false);
  Controller::State state = controller.start();
  Letter letter = test::programs::with_random_numbers(signals, Role::setting, {}, random);
  for (int step = 0; step < 60; ++step) {
    letter = controller.step(
        state, signals.fit_table()
                   ? test::programs::random_codes(signals, random)
                   : test::programs::with_random_numbers(signals, Role::input, letter, random));
    List<bool> values{false};
    const auto value = [&](Index wire) { return values[wire / 2] != (wire % 2 == 1); };
    for (const Index bit : signals.bits(Role::input)) {
      values.push_back(letter.test(bit));
    }
    for (const Index bit : signals.bits(Role::setting)) {
      const Signal& setting = signals.owner(bit);
      values.push_back((setting.read(letter) >> (bit - setting.first_bit) & 1U) != 0);
    }
    values.append(latches);
    for (const detail::Circuit::Gate gate : circuit.gates) {
      values.push_back(value(gate.left) && value(gate.right));
    }
    Letter given = letter;
    for (Index at = 0; at < circuit.outputs.size(); ++at) {
      given.set(signals.bits(Role::output)[at], value(circuit.outputs[at]));
    }
    for (const Signal& signal : signals) {
      REQUIRE(signal.read(given) == signal.read(letter));
    }
    for (Index at = 0; at < latches.size(); ++at) {
      latches[at] = value(circuit.latches[at]);
    }
  }
}

TEST(circuits_behave_as_their_machines) {
  test::Random random(1);
  for (int round = 0; round < 100; ++round) {
    const Machine machine = machines::random_machine(random);
    const AigerForm form = random.coin() ? AigerForm::ascii : AigerForm::binary;
    run_side_by_side(Controller(machine), write_aiger(machine, form), random);
    CHECK(detail::to_circuit(Controller(machine)).gates.size() <=
          detail::to_circuit(machine).gates.size());
  }
  const Machine wide = machines::wide(40);
  run_side_by_side(Controller(wide), write_aiger(wide, AigerForm::binary), random);
}

TEST(circuits_behave_as_their_programs_at_each_stage) {
  test::Random random(2);
  for (int round = 0; round < 150; ++round) {
    const Controller controller(test::programs::random_program(random));
    detail::Circuit circuit = detail::bit_blast(controller.parts[0].program);
    for (int stage = 0; stage < 2; ++stage, detail::rebuild(circuit)) {
      run_side_by_side(controller, detail::aiger_text(circuit, controller.signals, {}), random);
    }
  }
  for (int round = 0; round < 15; ++round) {
    const Controller controller = test::programs::random_controller(random);
    run_side_by_side(controller, write_aiger(controller, AigerForm::binary), random);
  }
}

TEST(circuits_calculate_as_their_programs_for_any_settings) {
  test::Random random(3);
  const Problem problem =
      test::generate::parsed(test::generate::source_file("tests/firmware/terms.hints"));
  const Controller controller = synthesize_controller(problem).controller;
  REQUIRE(!controller.parts.empty());
  const Text aiger = write_aiger(controller);
  for (int round = 0; round < 8; ++round) {
    run_side_by_side(controller, aiger, random);
  }
}

TEST(a_timer_costs_a_few_gates_for_each_bit) {
  const detail::Circuit circuit =
      detail::to_circuit(Controller(test::programs::stair_light(1'000'000)));
  CHECK_EQ(circuit.latches.size(), 21U);
  CHECK(circuit.gates.size() <= 5 * circuit.latches.size());
}

TEST(the_table_lists_parts_registers_and_rules) {
  Controller controller;
  controller.tick = 10'000;
  controller.signals.add("spare", Role::output);
  test::programs::add_part(controller, {.machine = machines::delay()});
  test::programs::add_part(controller, {.program = test::programs::stair_light(3000)});
  CHECK_EQ(write_table(controller).view(),
           (Text("part 1 of 2: press -> on\n") + write_table(machines::delay()) + R"(
part 2 of 2: press -> lamp
register     holds         meaning
lit          a bit         the lamp is owed
since_press  0 to 29.99 s  steps since press; stay - 1 = 29.99 s

output  is   when       because
lamp    on   lit        light
        off  otherwise

register     becomes   when                    because
lit          on        press                   light
             off       since_press >= 29.99 s  save
             the same  otherwise
since_press  0         press | !lit
             one more  otherwise

always: !spare
)")
               .view());
}

TEST(conditions_are_written_by_value_and_by_name) {
  Program program = test::programs::stair_light(100);
  program.signals.add({.name = "gear", .values = {"low", "mid", "high"}});
  program.registers.push_back(
      {"phase", Register::Kind::enumeration, 2, {}, {"fill", "wash", "spin"}});
  Logic& logic = program.logic;
  const Wire late = logic.at_least(1, 50);
  const Wire running = logic.at_least(1, 1);
  const Wire high = program.has_value(2, 2);
  const auto text = [&](Wire wire) { return std::string(wire_text(program, wire).view()); };
  CHECK_EQ(text(logic.both(running, late)), "since_press >= 50");
  CHECK_EQ(text(logic.either(!running, late)), "since_press >= 50 | since_press = 0");
  CHECK_EQ(text(logic.both(high, logic.equals(2, 0))), "gear = high & phase = fill");
  CHECK_EQ(text(!logic.equals(2, 0)), "phase != fill");
  CHECK_EQ(text(!logic.leads(1, 2, 3)), "since_press < phase + 3");
  program.registers.push_back({"gain", Register::Kind::enumeration, 3, {}, {"12", "5", "9", "1"}});
  CHECK_EQ(text(logic.at_least(3, 2)), "gain in {9, 1}");
  const Wire busy = logic.either(high, late);
  program.names.push_back({busy, "busy(1)"});
  CHECK_EQ(text(logic.both(logic.letter_bit(0), !busy)), "press & !busy(1)");
  Wire chain = late;
  for (Index link = 0; link < 100'000; ++link) {
    chain = logic.same(logic.letter_bit(0), chain);
  }
  CHECK_EQ(text(chain), "(100002 gates on press, since_press)");
}

TEST(no_format_grows_exponentially_with_the_inputs) {
  const Machine machine = machines::wide(150);
  for (const Text& text : {write_table(machine), write_hoa(machine), write_dot(machine),
                           write_json(machine), write_aiger(machine)}) {
    CHECK(text.size() < 80'000);
  }
}

}  // namespace write_machine_test
