// Forwards a header path of release 1.0.
#pragma once

#include "hintsynth/language/name_pattern.hpp"
