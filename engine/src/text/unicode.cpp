#include "text/unicode.hpp"

#include <utf8proc.h>

#include <cstdlib>
#include <memory>

#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

/// Takes a character off `text`, which is not empty. Negative if the bytes are not UTF-8.
utf8proc_int32_t take_character(std::string_view& text) {
  utf8proc_int32_t character = -1;
  const auto size = utf8proc_iterate(bytes_of(text), std::ssize(text), &character);
  text.remove_prefix(size > 0 ? static_cast<std::size_t>(size) : 1);
  return size > 0 ? character : -1;
}

std::string mapped(std::string_view text, int how) {
  utf8proc_uint8_t* result = nullptr;
  const auto size =
      utf8proc_map(bytes_of(text), std::ssize(text), &result,
                   static_cast<utf8proc_option_t>(how));  // NOLINT(*EnumCastOutOfRange)
  const std::unique_ptr<void, decltype(&std::free)> owner(result, &std::free);
  if (size < 0) return std::string(text);
  return {reinterpret_cast<const char*>(result), static_cast<std::size_t>(size)};
}

}  // namespace

bool is_utf8(std::string_view text) {
  if (is_ascii(text)) return true;
  while (!text.empty()) {
    if (take_character(text) < 0) return false;
  }
  return true;
}

std::string_view first_bytes(std::string_view text, std::size_t count) {
  while (count > 0 && count < text.size() && (text[count] & 0xC0) == 0x80) --count;
  return text.substr(0, count);
}

std::string composed(std::string_view text) {
  return is_ascii(text) ? std::string(text) : mapped(text, UTF8PROC_STABLE | UTF8PROC_COMPOSE);
}

std::string folded(std::string_view text) {
  return is_ascii(text) ? ascii_lower(text)
                        : mapped(text, UTF8PROC_STABLE | UTF8PROC_COMPOSE | UTF8PROC_CASEFOLD);
}

std::string_view trim_unicode(std::string_view text) {
  const char* begin = nullptr;
  const char* end = nullptr;
  while (!text.empty()) {
    const char* const start = text.data();
    const utf8proc_int32_t c = take_character(text);
    if (c == '\t' || c == 0x200B || c == 0xFEFF ||
        (c >= 0 && utf8proc_category(c) == UTF8PROC_CATEGORY_ZS)) {
      continue;
    }
    if (begin == nullptr) begin = start;
    end = text.data();
  }
  return {begin, end};
}

}  // namespace hullkit::ogr::detail
