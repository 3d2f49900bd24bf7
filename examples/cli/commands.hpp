// The subcommands. Each has a file of its own, and a row in main.cpp.
#pragma once

#include "arguments.hpp"
#include "console.hpp"

namespace hintsynth::cli {

Exit synthesize_command(const Arguments& arguments);
Exit check_command(const Arguments& arguments);
Exit monitor_command(const Arguments& arguments);
Exit translate_command(const Arguments& arguments);
Exit convert_command(const Arguments& arguments);
Exit sample_command(const Arguments& arguments);
Exit run_command(const Arguments& arguments);
Exit refine_command(const Arguments& arguments);
Exit diff_command(const Arguments& arguments);

}  // namespace hintsynth::cli
