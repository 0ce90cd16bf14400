// The pages of an SQLite file, with a table whose root is page 2.

#include <array>

#include "read/geopackage/geopackage_source.hpp"
#include "read/geopackage/sqlite_table.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) try {
  namespace detail = hullkit::ogr::detail;
  const auto read = [=](std::uint64_t offset, std::span<char> out) {
    return offset <= size &&
           std::string_view(data, size).copy(out.data(), out.size(), offset) == out.size();
  };
  detail::SqliteTable table(read, size);
  const std::vector<std::uint32_t> leaves = table.leaves(2);
  std::array<detail::SqliteCell, 4> cells;
  detail::Batch batch;
  for (table.start(leaves); table.next();) {
    if (table.read_cells(cells)) detail::append_geopackage_geometry(cells[1].bytes, batch);
  }
  return 0;
} catch (const hullkit::ogr::detail::MalformedPage&) {
  return 0;
}
