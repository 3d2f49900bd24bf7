#include "engine.hpp"

namespace hintsynth {

template Solution synthesize_controller(const Problem&, const Options&, const Natural&);
template Solution synthesize_controller(const Problem&, const Options&, const Paper&);
template Solution synthesize_controller(const Problem&, const Options&, const Smallest&);
template Synthesis synthesize(const Problem&, const Options&, const Natural&);

}  // namespace hintsynth
