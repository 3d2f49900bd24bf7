#include <sstream>
#include <string>

#include "formats/machines.hpp"
#include "hintsynth/formats/write_aiger.hpp"
#include "hintsynth/formats/write_dot.hpp"
#include "hintsynth/formats/write_hoa.hpp"
#include "hintsynth/formats/write_json.hpp"
#include "hintsynth/formats/write_table.hpp"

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

void run_side_by_side(const Machine& machine, AigerForm form, test::Random& random) {
  const detail::Circuit circuit = parse_aiger(write_aiger(machine, form));
  List<bool> latches(circuit.latches.size(), false);
  Index state = 0;
  for (int step = 0; step < 60; ++step) {
    const Reaction reaction = machine.step(state, machines::random_inputs(machine.signals, random));
    List<bool> values{false};
    const auto value = [&](Index wire) { return values[wire / 2] != (wire % 2 == 1); };
    for (const Index bit : machine.signals.bits(Role::input)) {
      values.push_back(reaction.letter.test(bit));
    }
    values.append(latches);
    for (const detail::Circuit::Gate gate : circuit.gates) {
      values.push_back(value(gate.left) && value(gate.right));
    }
    for (Index at = 0; at < circuit.outputs.size(); ++at) {
      REQUIRE(value(circuit.outputs[at]) ==
              reaction.letter.test(machine.signals.bits(Role::output)[at]));
    }
    for (Index at = 0; at < latches.size(); ++at) {
      latches[at] = value(circuit.latches[at]);
    }
    state = reaction.target;
  }
}

TEST(circuits_behave_as_their_machines) {
  test::Random random(1);
  for (int round = 0; round < 100; ++round) {
    const Machine machine = machines::random_machine(random);
    run_side_by_side(machine, random.coin() ? AigerForm::ascii : AigerForm::binary, random);
  }
  run_side_by_side(machines::wide(40), AigerForm::binary, random);
}

TEST(no_format_grows_exponentially_with_the_inputs) {
  const Machine machine = machines::wide(150);
  for (const Text& text : {write_table(machine), write_hoa(machine), write_dot(machine),
                           write_json(machine), write_aiger(machine)}) {
    CHECK(text.size() < 80'000);
  }
}

}  // namespace write_machine_test
