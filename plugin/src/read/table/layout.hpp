#pragma once

// What the start of a table tells about the rest.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/encoding.hpp"
#include "read/table/columns.hpp"
#include "text/unicode.hpp"

namespace hullkit::ogr::detail {

/// Makes a table's cells UTF-8 in normal form C, without spaces round them. For one thread.
class CellCleaner {
 public:
  CellCleaner(std::string owner, Report& report) : owner_(std::move(owner)), report_(report) {}

  /// Lasts until the next call.
  std::string_view clean(std::string_view cell, std::int64_t line) {
    return is_ascii(cell) ? cell : clean_foreign(cell, line);
  }

 private:
  std::string_view clean_foreign(std::string_view cell, std::int64_t line);

  std::string owner_;
  Report& report_;
  std::optional<Decoder> decoder_;
  std::string cleaned_;
};

struct Header {
  char delimiter = ',';
  std::vector<std::string> names;
  std::size_t end = 0;  ///< Where in the text the rows start.
  std::int64_t next_line = 1;
};

/// The first line that names the coordinates, under whichever delimiter makes it do so. If there is
/// none, the line that looks most like a header, so that the error can list its columns.
Header find_header(std::string_view start, const std::string& owner, const Options& options,
                   Report& report);

/// Tells `reader` the decimal mark that -oo DECIMAL names, or that the first rows show.
void find_decimal_mark(std::string_view rows, char delimiter, const Options& options,
                       CoordinateReader& reader, Report& report);

}  // namespace hullkit::ogr::detail
