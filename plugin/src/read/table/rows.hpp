#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "input/column_names.hpp"
#include "read/table/layout.hpp"
#include "read/table/records.hpp"

namespace hullkit::ogr::detail {

/// The records of a table, none of which has vanished into a quote.
///
/// Many programs quote nothing, so a cell may start with a quote that is just a character. What
/// follows would be read as part of that cell, up to some later quote. So where a record's lines
/// are each a row with coordinates, they are read again one by one.
class RowReader {
 public:
  /// The references must outlive this.
  RowReader(std::string_view text, std::int64_t first_line, const Header& header,
            const CoordinateColumns& columns);

  /// Null after the last.
  const RecordReader* next() {
    if (!hidden_.empty()) return next_hidden();
    if (!records_.next()) return nullptr;
    const bool is_usual = records_.next_line() == records_.line() + 1 &&
                          !records_.has_open_quote() &&
                          records_.cells().size() >= header_.names.size();
    return is_usual ? &records_ : examine();
  }

  /// Whether the last record had a quote that was taken for a character.
  [[nodiscard]] bool had_stray_quote(const RecordReader* record) const {
    return record != &records_ && is_unquoted_;
  }

  /// Whether nothing but line ends follows the last record.
  [[nodiscard]] bool at_end() const {
    return hidden_.empty() && records_.rest().find_first_not_of("\r\n") == std::string_view::npos;
  }

 private:
  const RecordReader* examine();
  const RecordReader* next_hidden();
  void read_alone(std::string_view line, std::int64_t number);
  [[nodiscard]] bool is_row(const RecordReader& record) const;

  const Header& header_;
  const CoordinateColumns& columns_;
  RecordReader records_;
  std::string_view hidden_;  // The lines that are still to be read one by one.
  std::int64_t hidden_line_ = 0;
  std::optional<RecordReader> alone_;
  bool is_unquoted_ = false;
};

}  // namespace hullkit::ogr::detail
