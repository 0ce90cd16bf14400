#include "read/table/records.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/limits.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

bool is_line_end(char c) {
  return c == '\n' || c == '\r';
}

/// A tab that is the delimiter is no space.
bool is_space(char c, char delimiter) {
  return c == ' ' || (c == '\t' && delimiter != '\t');
}

/// The place of the quote that closes the one at `open`, or npos.
std::size_t closing_quote(std::string_view text, std::size_t open) {
  std::size_t at = text.find('"', open + 1);
  while (at != npos && at + 1 < text.size() && text[at + 1] == '"') at = text.find('"', at + 2);
  return at;
}

bool starts_cell(std::string_view text, std::size_t quote, char delimiter) {
  std::size_t at = quote;
  while (at > 0 && is_space(text[at - 1], delimiter)) --at;
  return at == 0 || text[at - 1] == delimiter || is_line_end(text[at - 1]) ||
         (delimiter == ' ' && at < quote);
}

}  // namespace

RecordReader::RecordReader(std::string_view text, const Dialect& dialect, std::int64_t first_line)
    : start_(text.data()),
      at_(text.data()),
      end_(text.data() + text.size()),
      delimiter_(dialect.delimiter),
      has_quotes_(dialect.has_quotes),
      bracketed_column_(dialect.bracketed_column),
      next_line_(first_line) {
  for (const char c : {'\n', '\r', delimiter_, delimiter_ == ' ' ? '\t' : delimiter_}) {
    ends_cell_[static_cast<unsigned char>(c)] = true;
  }
}

bool RecordReader::next() {
  if (at_ == end_) return false;
  cells_.clear();
  if (!rewritten_.empty()) rewritten_.clear();
  line_ = next_line_;
  start_ = at_;
  while (true) {
    skip_spaces();
    const bool is_quoted = at_ != end_ && *at_ == '"' && has_quotes_;
    std::string_view cell = is_quoted ? quoted_cell() : plain_cell();
    if (cells_.size() == bracketed_column_ && !is_quoted) [[unlikely]]
      cell = with_brackets_closed(cell);
    if (cells_.size() <= most_columns) cells_.emplace_back(cell.data(), cell.size());
    if (delimiter_ == ' ') skip_spaces();
    if (at_ == end_ || is_line_end(*at_)) break;
    if (delimiter_ != ' ') ++at_;
  }
  has_line_end_ = at_ != end_;
  if (has_line_end_) at_ += rest().starts_with("\r\n") ? 2 : 1;
  ++next_line_;
  return true;
}

bool RecordReader::is_blank() const {
  // Control-Z ends the files of some old programs.
  return std::ranges::all_of(cells_,
                             [](std::string_view cell) { return cell.empty() || cell == "\x1A"; });
}

void RecordReader::skip_spaces() {
  while (at_ != end_ && is_space(*at_, delimiter_)) ++at_;
}

inline std::string_view RecordReader::plain_cell() {
  const char* const start = at_;
  const char* stop = start;
  if (std::endian::native == std::endian::little && delimiter_ != ' ') {
    // Eight bytes at a time, as far as the first that is the delimiter or a control character.
    constexpr std::uint64_t ones = 0x0101010101010101;
    std::uint64_t found = 0;
    while (found == 0 && end_ - stop >= 8) {
      const auto word = number_at<std::uint64_t>({stop, 8}, 0);
      const std::uint64_t differs = word ^ ones * static_cast<unsigned char>(delimiter_);
      found = (((differs - ones) & ~differs) | ((word - ones * ('\r' + 1)) & ~word)) & ones << 7;
      stop += std::countr_zero(found) / 8;
    }
  }

  while (stop != end_ && !ends_cell_[static_cast<unsigned char>(*stop)]) ++stop;
  at_ = stop;
  while (stop != start && is_space(stop[-1], delimiter_)) --stop;
  return {start, stop};
}

std::string_view RecordReader::with_brackets_closed(std::string_view cell) {
  std::ptrdiff_t depth = std::ranges::count(cell, '(') - std::ranges::count(cell, ')');
  for (const char* next = at_; depth > 0 && next != end_ && !is_line_end(*next) && *next != '"';) {
    depth += int{*next == '('} - int{*next == ')'};
    ++next;
    if (depth > 0) continue;
    at_ = next;
    plain_cell();
    return trim({cell.data(), at_});
  }
  return cell;
}

std::string_view RecordReader::quoted_cell() {
  const std::string_view text = rest();
  const std::size_t close = closing_quote(text, 0);
  has_open_quote_ = close == npos;
  const std::string_view inside = text.substr(1, close - 1);
  at_ = has_open_quote_ ? end_ : at_ + close + 1;
  next_line_ += count_line_ends(inside);
  const std::string_view after = plain_cell();
  if (cells_.size() > most_columns) return {};
  if (!after.empty() && count_line_ends(inside) == 0)
    return {text.data(), after.data() + after.size()};
  if (after.empty() && inside.find_first_of("\"\r") == npos) return trim(inside);

  std::string& cell = rewritten_.emplace_back();
  for (std::size_t i = 0; i < inside.size(); ++i) {
    // A line break in a cell is "\n" whichever line ends the file was saved with.
    cell += inside[i] == '\r' ? '\n' : inside[i];
    if (inside[i] == '"' || inside.substr(i).starts_with("\r\n")) ++i;
  }
  cell += after;
  return trim(cell);
}

std::size_t whole_records(std::string_view text, const Dialect& dialect) {
  const char delimiter = dialect.delimiter;
  if (text.ends_with('\r')) text.remove_suffix(1);  // A '\n' may follow.
  // Hop over the quoted cells, and note the last stretch between them that has a line end.
  std::size_t length = 0;
  for (std::size_t from = 0; from != npos;) {
    std::size_t open = dialect.has_quotes ? text.find('"', from) : npos;
    while (open != npos && !starts_cell(text, open, delimiter)) open = text.find('"', open + 1);
    for (std::size_t at = std::min(open, text.size()); at > from; --at) {
      if (!is_line_end(text[at - 1])) continue;
      length = at;
      break;
    }
    const std::size_t close = open == npos ? npos : closing_quote(text, open);
    from = close == npos ? npos : close + 1;
  }
  return length;
}

std::int64_t count_line_ends(std::string_view text) {
  if (text.empty()) return 0;
  std::int64_t count = is_line_end(text.back()) ? 1 : 0;
  // In short runs, so that the compiler can count in vectors of bytes.
  for (std::size_t start = 0; start + 1 < text.size(); start += 224) {
    std::uint8_t run = 0;
    const std::size_t stop = std::min(start + 224, text.size() - 1);
    for (std::size_t i = start; i < stop; ++i) {
      run += static_cast<std::uint8_t>(int{text[i] == '\n'} |
                                       (int{text[i] == '\r'} & int{text[i + 1] != '\n'}));
    }
    count += run;
  }
  return count;
}

}  // namespace hullkit::ogr::detail
