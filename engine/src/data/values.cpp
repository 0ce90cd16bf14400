#include "data/values.hpp"

#include <utility>

#include "base/bytes.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {

void pack(std::string& out, const Value& value) {
  if (const auto* integer = std::get_if<std::int64_t>(&value)) return pack_integer(out, *integer);
  if (const auto* real = std::get_if<double>(&value)) return pack_real(out, *real);
  if (const auto* text = std::get_if<std::string_view>(&value)) return pack_text(out, *text);
  pack_null(out);
}

Value unpack(std::string_view& packed) {
  const auto tag = static_cast<Tag>(packed.at(0));
  packed.remove_prefix(1);
  if (tag == Tag::null) return {};
  if (tag == Tag::text) {
    const std::string_view text = packed.substr(0, packed.find('\0'));
    packed = packed.substr(text.size() + 1);
    return text;
  }
  const std::string_view rest = packed.substr(8);  // Throws if the number is cut short.
  const auto bits = number_at<std::uint64_t>(std::exchange(packed, rest), 0, std::endian::big);
  if (tag == Tag::integer) return static_cast<std::int64_t>(bits ^ sign_bit);
  return std::bit_cast<double>((bits & sign_bit) != 0 ? bits ^ sign_bit : ~bits);
}

std::string with_texts(std::string_view packed, std::string (*change)(std::string_view)) {
  std::string result;
  while (!packed.empty()) {
    const Value value = unpack(packed);
    if (const auto* text = std::get_if<std::string_view>(&value)) {
      pack_text(result, change(*text));
    } else {
      pack(result, value);
    }
  }
  return result;
}

std::string text_of(const Value& value) {
  if (const auto* integer = std::get_if<std::int64_t>(&value)) return std::to_string(*integer);
  if (const auto* real = std::get_if<double>(&value)) return number_text(*real);
  return std::string(std::get<std::string_view>(value));
}

std::string describe_key(std::string_view packed) {
  if (packed.empty()) return "the whole layer";
  std::string text;
  while (!packed.empty()) {
    const Value value = unpack(packed);
    if (!text.empty()) text += " / ";
    text += std::holds_alternative<std::monostate>(value) ? "NULL" : in_quotes(text_of(value));
  }
  return text;
}

}  // namespace hullkit::ogr::detail
