#include "read/table/layout.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "gdal/handles.hpp"
#include "read/table/records.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

constexpr std::int64_t most_lines_above_header = 1000;

/// A line read as a header under one delimiter.
struct Candidate {
  Header header;
  std::int64_t line = 0;
  bool names_coordinates = false;
  std::size_t rows_that_fit = 0;  // Of the next few, those with as many cells.
};

Candidate try_header(std::string_view start, std::size_t offset, std::int64_t line, char delimiter,
                     const Options& options) {
  RecordReader reader(start.substr(offset), delimiter, line);
  if (!reader.next() || reader.has_open_quote()) return {};
  Candidate candidate = {{delimiter,
                          {reader.cells().begin(), reader.cells().end()},
                          start.size() - reader.rest().size(),
                          reader.next_line()},
                         line};
  std::vector<std::string> names;
  for (const std::string& name : candidate.header.names) {
    names.emplace_back(
        trim_unicode(is_utf8(name) ? name : Decoder(windows_1252).decode(name).value_or("")));
  }
  candidate.names_coordinates = names_coordinates(names, options);
  for (int i = 0; i < 10 && reader.next(); ++i) {
    if (reader.cells().size() == names.size() && !reader.is_blank()) ++candidate.rows_that_fit;
  }
  return candidate;
}

/// Whether `a` is the likelier header. A title that happens to name x and y seldom fits the rows.
bool is_better(const Candidate& a, const Candidate& b) {
  const auto rank = [](const Candidate& c) {
    const bool fits = c.rows_that_fit > 0 && (c.names_coordinates || c.header.names.size() > 1);
    return std::tuple(c.names_coordinates, c.names_coordinates && c.header.delimiter != ' ', fits,
                      c.header.delimiter != ' ', !c.header.names[0].starts_with('#'), -c.line,
                      c.header.names.size() > 1, c.rows_that_fit, c.header.names.size());
  };
  return b.header.names.empty() || (!a.header.names.empty() && rank(a) > rank(b));
}

/// The delimiter that Excel's first line "sep=;" declares.
std::optional<char> declared_delimiter(std::string_view line) {
  if (line.starts_with('"')) line.remove_prefix(1);
  if (line.size() < 5 || !same_ignoring_case(line.substr(0, 4), "sep=") || line[4] == '"')
    return std::nullopt;
  return line.substr(4).starts_with("\\t") ? '\t' : line[4];
}

}  // namespace

std::string_view CellCleaner::clean_foreign(std::string_view cell, std::int64_t line) {
  if (is_utf8(cell)) {
    cleaned_ = composed(cell);
    return trim_unicode(cleaned_);
  }
  if (!decoder_) {
    decoder_.emplace(windows_1252);
    report_.note("Text that is not UTF-8 was read as Windows-1252; -encoding names another.");
  }
  std::optional<std::string> text = decoder_->decode(cell);
  if (!text) {
    throw Error(cat(owner_, ", line ", std::to_string(line), ": ", in_quotes(cell),
                    " is neither UTF-8 nor Windows-1252. Name the encoding with -encoding."));
  }
  cleaned_ = std::move(*text);
  return trim_unicode(cleaned_);
}

Header find_header(std::string_view start, const std::string& owner, const Options& options,
                   Report& report) {
  std::string delimiters = ",;\t| ";
  Candidate best;
  std::size_t offset = 0;
  for (std::int64_t line = 1; line <= most_lines_above_header && offset < start.size(); ++line) {
    const std::size_t end = std::min(start.find_first_of("\r\n", offset), start.size());
    const std::string_view text = start.substr(offset, end - offset);
    if (const std::optional<char> declared = declared_delimiter(text)) {
      delimiters = *declared;
    } else if (!trim(text).empty()) {
      for (const char delimiter : delimiters) {
        Candidate candidate = try_header(start, offset, line, delimiter, options);
        if (is_better(candidate, best)) best = std::move(candidate);
      }
    }
    // Look past a comment, which can name the columns above a header that names them too.
    const bool settled =
        best.names_coordinates && best.rows_that_fit > 0 && best.header.delimiter != ' ';
    if (settled && !text.starts_with('#')) break;
    offset = end + (start.substr(end).starts_with("\r\n") ? 2 : 1);
  }

  Header& header = best.header;
  if (header.names.empty())
    throw Error(cat(owner, start.empty() ? " is empty." : " has no header row."));
  if (header.names.size() > most_columns) {
    throw Error(cat(owner, " has more than ", std::to_string(most_columns),
                    " columns, which is the limit."));
  }
  if (best.line > 1) report.note(cat("The header is on line ", std::to_string(best.line), "."));
  CellCleaner cleaner(owner, report);
  for (std::size_t i = 0; i < header.names.size(); ++i) {
    header.names[i] = std::string(cleaner.clean(header.names[i], best.line));
    if (header.names[i].empty()) header.names[i] = "field_" + std::to_string(i + 1);
  }
  return header;
}

void find_decimal_mark(std::string_view rows, char delimiter, const Options& options,
                       CoordinateReader& reader, Report& report) {
  const CPLStringList open_options = string_list(options.open_options);
  if (const char* const named = open_options.FetchNameValue("DECIMAL")) {
    const bool comma = same_ignoring_case(named, "COMMA");
    if (!comma && !same_ignoring_case(named, "POINT"))
      throw UsageError("-oo DECIMAL takes COMMA or POINT.");
    return reader.set_decimal_mark(comma ? DecimalMark::comma : DecimalMark::point, true);
  }
  if (!reader.columns().y) return;

  bool point = false;
  bool comma = false;
  bool doubtful_point = false;
  const std::vector<std::size_t> columns = reader.columns().all();
  RecordReader records(rows, delimiter, 0);
  for (int row = 0; records.next() && (row < 200 || !(point || comma)); ++row) {
    for (std::size_t i = 0; i < columns.size() && columns[i] < records.cells().size(); ++i) {
      const auto axis = static_cast<Axis>(i);
      const Number number =
          parse_number(records.cells()[columns[i]], axis, reader.in_degrees(axis));
      point = point || (number.kind == Number::Kind::plain && number.mark == DecimalMark::point);
      comma = comma || (number.kind == Number::Kind::plain && number.mark == DecimalMark::comma);
      doubtful_point = doubtful_point || (number.kind == Number::Kind::ambiguous &&
                                          number.mark == DecimalMark::point);
    }
  }
  if (point != comma)
    reader.set_decimal_mark(point ? DecimalMark::point : DecimalMark::comma, true);
  if (point && comma) reader.set_decimal_mark(DecimalMark::unknown, false);
  if (comma && !point) report.note("Numbers have decimal commas.");
  if (!point && !comma && doubtful_point && delimiter != ',') {
    report.note(
        "A point, as in 1.234, was taken for the decimal mark; -oo DECIMAL=COMMA makes it a "
        "thousands mark.");
  }
}

}  // namespace hullkit::ogr::detail
