// Forwards a header path of release 1.0.
#pragma once

#include "hintsynth/formats/write_hoa.hpp"
