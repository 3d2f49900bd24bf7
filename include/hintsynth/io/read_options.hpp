// Forwards a header path of release 1.0.
#pragma once

#include "hintsynth/language/read_options.hpp"
