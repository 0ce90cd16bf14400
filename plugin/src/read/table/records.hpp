#pragma once

// Delimited text, as in RFC 4180, but with any line ends, and with spaces allowed round quotes.
// A quote that does not enclose a whole cell is an ordinary character. A delimiter of ' ' means any
// run of spaces and tabs.

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace hullkit::ogr::detail {

struct Dialect {
  char delimiter = ',';
  bool has_quotes = true;

  /// The column in which a delimiter within parentheses is part of the cell, as in R's c(1, 2).
  std::size_t bracketed_column = SIZE_MAX;
};

class RecordReader {
 public:
  RecordReader(std::string_view text, const Dialect& dialect, std::int64_t first_line);

  /// Moves to the next record. Returns false at the end of the text.
  bool next();

  /// Without their quotes and the spaces round them. No more than one past `most_columns` are kept.
  [[nodiscard]] std::span<const std::string_view> cells() const { return cells_; }
  [[nodiscard]] bool is_blank() const;

  /// The line on which the record starts.
  [[nodiscard]] std::int64_t line() const { return line_; }
  [[nodiscard]] std::int64_t next_line() const { return next_line_; }
  [[nodiscard]] bool has_line_end() const { return has_line_end_; }
  [[nodiscard]] bool has_open_quote() const { return has_open_quote_; }

  /// The record as it is written, with its line end.
  [[nodiscard]] std::string_view text() const { return {start_, at_}; }

  /// The text after this record.
  [[nodiscard]] std::string_view rest() const { return {at_, end_}; }

 private:
  void skip_spaces();
  std::string_view plain_cell();
  std::string_view quoted_cell();
  std::string_view with_brackets_closed(std::string_view cell);

  const char* start_;
  const char* at_;
  const char* end_;
  char delimiter_;
  bool has_quotes_;
  std::size_t bracketed_column_;
  std::array<bool, 256> ends_cell_{};
  std::int64_t line_ = 0;
  std::int64_t next_line_;
  bool has_line_end_ = false;
  bool has_open_quote_ = false;
  std::vector<std::string_view> cells_;
  std::deque<std::string> rewritten_;  // The cells that are not a piece of the text.
};

/// The length of the longest start of `text` that is sure to end with a whole record.
std::size_t whole_records(std::string_view text, const Dialect& dialect);

std::int64_t count_line_ends(std::string_view text);

}  // namespace hullkit::ogr::detail
