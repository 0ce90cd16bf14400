#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace hullkit::ogr::detail {

inline bool is_ascii(std::string_view text) {
  unsigned char all = 0;
  for (const char c : text) all |= static_cast<unsigned char>(c);
  return all < 0x80;
}

bool is_utf8(std::string_view text);

/// At most `count` bytes of UTF-8, ending with a whole character.
std::string_view first_bytes(std::string_view text, std::size_t count);

/// Normal form C. Text that is not UTF-8 is returned as it is.
std::string composed(std::string_view text);

/// A form in which texts are equal if they differ only in letter case or normal form.
std::string folded(std::string_view text);

/// UTF-8 without the spaces of any script round it, no-break and zero-width ones included.
std::string_view trim_unicode(std::string_view text);

}  // namespace hullkit::ogr::detail
