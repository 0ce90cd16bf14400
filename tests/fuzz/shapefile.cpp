// A shape's record, and a .dbf file with its cells read as each type.

#include <cstdlib>

#include "read/shapefile/shapefile_records.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  namespace detail = hullkit::ogr::detail;
  const std::string_view bytes(data, size);
  detail::Batch batch;
  if (detail::append_shape(bytes, batch) && batch.points.empty()) std::abort();

  const auto layout = detail::parse_dbf_header(bytes);
  if (!layout || size < layout->header_size + layout->record_size) return 0;
  static detail::Decoder decoder("SHIFT_JIS");
  for (const auto& column : layout->columns) {
    const std::string_view cell(data + layout->header_size + column.offset, column.width);
    using enum detail::FieldType;
    for (const detail::FieldType type : {string, integer, integer64, real}) {
      detail::KeyBuffer packed;
      if (!detail::pack_dbf_cell(packed, cell, type, size % 2 == 0 ? &decoder : nullptr)) continue;
      std::string_view rest = packed.view();
      detail::unpack(rest);
      if (!rest.empty()) std::abort();
    }
  }
  return 0;
}
