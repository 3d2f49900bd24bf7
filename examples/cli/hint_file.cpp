#include "hint_file.hpp"

#include <string>
#include <utility>

#include "hintsynth/text/append_lines.hpp"
#include "hintsynth/text/diagnostic_text.hpp"
#include "inputs.hpp"

namespace hintsynth::cli {

HintFile::HintFile(const Arguments& arguments, std::string_view path, List<File> streams)
    : arguments_(arguments), path_(path), streams_(std::move(streams)) {}

void HintFile::try_out() const { static_cast<void>(extended("example {} {}\n", 1)); }

void HintFile::append(std::string_view statements, Index count) const {
  write_file(path_, extended(statements, count).bytes);
}

File HintFile::extended(std::string_view statements, Index count) const {
  const bool has_text = !is_stream(path_) && file_exists(path_);
  const File before = has_text ? read_file(path_) : File{path_, {}};
  File after{path_, std::string(with_lines_appended(before.bytes, statements).view())};
  Text fault = "its format has no 'example' statements";
  try {
    Watch watch(arguments_);
    const Index old_count = count_hints(arguments_, watch, before, streams_);
    if (count_hints(arguments_, watch, after, streams_) == old_count + count) {
      return after;
    }
  } catch (const Failure& failure) {
    const Diagnostic& error = failure.diagnostic;
    fault = (error.place.file.empty() ? Text() : place_text(error.place) + ": ") + error.message;
  }
  fail_at({path_}, Text("no hints are added to this file, as it would not read back (") + fault +
                       "); --save names another");
}

}  // namespace hintsynth::cli
