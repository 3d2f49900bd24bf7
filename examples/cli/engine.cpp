#include "engine.hpp"

namespace hintsynth {

template Solution synthesize_controller(const Problem&, const Options&, const Natural&);
template Solution synthesize_controller(const Problem&, const Options&, const Paper&);
template Solution synthesize_controller(const Problem&, const Options&, const Smallest&);
template Synthesis synthesize(const Problem&, const Options&, const Natural&);

Proof cli::prove_within(std::uint64_t work, const Problem& problem, const Controller& controller,
                        Budget& budget) {
  return detail::proof_within(work, problem, controller, budget);
}

}  // namespace hintsynth
