#include "read/table/rows.hpp"

#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

std::string_view take_line(std::string_view& text) {
  std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
  end += text.substr(end).starts_with("\r\n") ? 2 : 1;
  const std::string_view line = text.substr(0, end);
  text.remove_prefix(line.size());
  return line;
}

}  // namespace

RowReader::RowReader(std::string_view text, std::int64_t first_line, const Header& header,
                     const CoordinateColumns& columns)
    : header_(header), columns_(columns), records_(text, header.dialect, first_line) {}

/// With its quotes if they make sense within the line, and otherwise without.
void RowReader::read_alone(std::string_view line, std::int64_t number) {
  alone_.emplace(line, header_.dialect, number).next();
  is_unquoted_ = alone_->has_open_quote() ||
                 (alone_->cells().size() < header_.names.size() && line.find('"') != npos);
  if (!is_unquoted_) return;
  Dialect plain = header_.dialect;
  plain.has_quotes = false;
  alone_.emplace(line, plain, number).next();
}

bool RowReader::is_row(const RecordReader& record) const {
  const auto cells = record.cells();
  if (cells.size() < header_.names.size() || header_.names.size() < 2) return false;
  if (!columns_.y) {
    const std::string_view cell = cells[columns_.x];
    return cells.size() == header_.names.size() && (cell.ends_with(')') || cell.ends_with('}') ||
                                                    (cell.size() > 40 && bytes_from_hex(cell)));
  }
  const auto is_number = [&](std::size_t column, Axis axis) {
    return parse_number(cells[column], axis, true).kind != Number::Kind::unusable ||
           parse_number(cells[column], axis, false).kind != Number::Kind::unusable;
  };
  return is_number(columns_.x, Axis::x) && is_number(*columns_.y, Axis::y);
}

const RecordReader* RowReader::examine() {
  const std::string_view text = records_.text();
  // Where commas part the cells quoting is the rule, and a quote that never ends is a sign of
  // damage.
  const bool quotes_are_rare =
      header_.dialect.delimiter == '\t' || header_.dialect.delimiter == '|';
  const bool is_one_line = records_.next_line() == records_.line() + 1;
  if (text.find('"') == npos || (!quotes_are_rare && (records_.has_open_quote() || is_one_line)))
    return &records_;

  // The first or the last line of a true record can look like a row, but not both, nor one between.
  int rows = 0;
  std::string_view rest = text;
  for (bool is_first = true; !rest.empty() && rows < 2; is_first = false) {
    read_alone(take_line(rest), 0);
    const bool is_between = !is_first && !rest.empty();
    if (is_row(*alone_)) rows += is_between || is_one_line || records_.has_open_quote() ? 2 : 1;
  }
  if (rows < 2) return &records_;
  hidden_ = text;
  hidden_line_ = records_.line();
  return next_hidden();
}

const RecordReader* RowReader::next_hidden() {
  read_alone(take_line(hidden_), hidden_line_++);
  return &*alone_;
}

}  // namespace hullkit::ogr::detail
