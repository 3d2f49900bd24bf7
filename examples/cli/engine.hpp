// The engines are compiled once, in engine.cpp. Every other file only calls them.
#pragma once

#include "hintsynth/synthesize.hpp"

namespace hintsynth {

extern template Solution synthesize_controller(const Problem&, const Options&, const Natural&);
extern template Solution synthesize_controller(const Problem&, const Options&, const Paper&);
extern template Solution synthesize_controller(const Problem&, const Options&, const Smallest&);
extern template Synthesis synthesize(const Problem&, const Options&, const Natural&);

}  // namespace hintsynth
