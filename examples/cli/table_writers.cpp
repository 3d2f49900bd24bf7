// The writers that meet the largest results. Taking their addresses has them compiled here, where
// the build optimises (see CMakeLists.txt), and the linker gives formats.cpp these copies.
#include "hintsynth/codegen/read_back.hpp"
#include "hintsynth/formats/check_log.hpp"
#include "hintsynth/formats/write_aiger.hpp"
#include "hintsynth/formats/write_hoa.hpp"
#include "hintsynth/formats/write_json.hpp"
#include "hintsynth/formats/write_table.hpp"

namespace hintsynth::cli {

struct TableWriters {
  Text (*aiger)(const Controller&, AigerForm);
  Text (*hoa)(const Machine&);
  Text (*json)(const Controller&);
  Text (*table)(const Controller&);
  Result<Text> (*proved_c)(Text, const List<detail::CClaim>&);
  LogCheck (*log)(const Problem&, const Log&, Budget&, Rigour);
};

extern const TableWriters table_writers;
const TableWriters table_writers{write_aiger, write_hoa,         write_json,
                                 write_table, detail::read_back, check_log};

}  // namespace hintsynth::cli
