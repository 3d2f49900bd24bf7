// The engines are compiled once, in engine.cpp. Every other file only calls them.
#pragma once

#include "hintsynth/prove/prove.hpp"
#include "hintsynth/synthesize.hpp"

namespace hintsynth {

extern template Solution synthesize_controller(const Problem&, const Options&, const Natural&);
extern template Solution synthesize_controller(const Problem&, const Options&, const Paper&);
extern template Solution synthesize_controller(const Problem&, const Options&, const Smallest&);
extern template Synthesis synthesize(const Problem&, const Options&, const Natural&);

namespace cli {

/// `prove`, for at most so much `work`.
Proof prove_within(std::uint64_t work, const Problem& problem, const Controller& controller,
                   Budget& budget);

}  // namespace cli
}  // namespace hintsynth
