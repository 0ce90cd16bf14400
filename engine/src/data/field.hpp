#pragma once

// The columns of a source or a result.

#include <cstdint>
#include <hullkit/options.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "data/key_buffer.hpp"
#include "data/values.hpp"

namespace hullkit::ogr::detail {

/// OGR's types, with its numbers for them.
enum class FieldType : std::uint8_t {
  integer,
  integer_list,
  real,
  real_list,
  string,
  string_list,
  binary = 8,
  date,
  time,
  date_time,
  integer64,
  integer64_list,
};

/// Likewise. Those that we do not name are passed on as they came.
enum class FieldSubtype : std::uint8_t { none, boolean, last = 5 };

enum class DatePart : std::uint8_t { none, year, month, week, day, month_of_year };

struct Field {
  std::string name;
  FieldType type = FieldType::string;
  FieldSubtype subtype = FieldSubtype::none;
  int width = 0;
  int precision = 0;
  DatePart part = DatePart::none;  ///< For a key that is made from a date.
  std::string arrow_format{};      ///< For a number or a time that came through Arrow.
};

/// As OGR calls it, such as "Integer64".
std::string_view name_of(FieldType type);

std::string_view name_of(DatePart part);

std::vector<std::string> names_of(std::span<const Field> fields);

/// "TYPE=name", as the C interface writes a field.
std::string declaration_of(const Field& field);
Field parse_declaration(std::string_view declaration);

/// Appends a value that is given as text, in the one form that it has however it is spelt. Returns
/// false if it is not one of this type.
bool pack_parsed(KeyBuffer& out, FieldType type, std::string_view text);

/// What a word of -group_by stands for. A field of that very spelling wins.
struct KeySpelling {
  std::optional<std::size_t> field{};  ///< Among `names`; nothing for @source.
  DatePart part = DatePart::none;
};
KeySpelling spelling_of(const std::string& wanted, std::span<const std::string> names,
                        const std::string& owner);

/// Which of `fields` the options ask for, in the order of the key. `owner` is for messages.
std::vector<int> select_fields(std::span<const Field> fields, const Options& options,
                               const std::string& owner);

}  // namespace hullkit::ogr::detail
