// `Decoder` for Windows, which has code pages in place of iconv.

#ifdef _WIN32

#define NOMINMAX
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <cstring>
#include <map>

#include "base/bytes.hpp"
#include "read/encoding.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

// Windows has numbers for these, but converts only the others.
constexpr UINT utf16_little = 1200;
constexpr UINT utf16_big = 1201;
constexpr UINT utf32_little = 12000;
constexpr UINT utf32_big = 12001;

/// 0 if there is none.
UINT code_page_of(const std::string& encoding) {
  static const std::map<std::string, UINT, std::less<>> named = {{"utf8", CP_UTF8},
                                                                 {"utf16", utf16_little},
                                                                 {"utf16le", utf16_little},
                                                                 {"utf16be", utf16_big},
                                                                 {"utf32", utf32_little},
                                                                 {"utf32le", utf32_little},
                                                                 {"utf32be", utf32_big},
                                                                 {"ascii", 20127},
                                                                 {"usascii", 20127},
                                                                 {"latin1", 28591},
                                                                 {"latin2", 28592},
                                                                 {"latin9", 28605},
                                                                 {"koi8r", 20866},
                                                                 {"koi8u", 21866},
                                                                 {"gbk", 936},
                                                                 {"gb2312", 936},
                                                                 {"gb18030", 54936},
                                                                 {"big5", 950},
                                                                 {"shiftjis", 932},
                                                                 {"sjis", 932},
                                                                 {"eucjp", 20932},
                                                                 {"euckr", 949},
                                                                 {"uhc", 949},
                                                                 {"tis620", 874},
                                                                 {"macintosh", 10000},
                                                                 {"macroman", 10000}};
  std::string name = ascii_lower(encoding);
  std::erase_if(name, [](char c) { return c == '-' || c == '_' || c == ' '; });
  if (const auto found = named.find(name); found != named.end()) return found->second;
  for (const std::string_view prefix : {"cp", "windows", "ibm", "iso8859"}) {
    if (!name.starts_with(prefix)) continue;
    const auto page = static_cast<UINT>(parse_integer(name.substr(prefix.size())).value_or(0) +
                                        (prefix == "iso8859" ? 28590 : 0));
    return IsValidCodePage(page) != 0 ? page : 0;
  }
  return 0;
}

/// Takes whole characters of UTF-16 or UTF-32 off `bytes`.
std::wstring take_units(std::string_view& bytes, UINT page) {
  const std::endian order = page % 2 == 0 ? std::endian::little : std::endian::big;
  const std::size_t size = page < utf32_little ? 2 : 4;
  std::wstring wide;
  for (; bytes.size() >= size; bytes.remove_prefix(size)) {
    const std::uint32_t unit = size == 2 ? number_at<std::uint16_t>(bytes, 0, order)
                                         : number_at<std::uint32_t>(bytes, 0, order);
    if (size == 2 && bytes.size() < 4 && IS_HIGH_SURROGATE(unit)) break;
    if (unit > 0xFFFF) wide += static_cast<wchar_t>(0xD7C0 + (unit >> 10));
    wide += static_cast<wchar_t>(unit > 0xFFFF ? 0xDC00 + unit % 0x400 : unit);
  }
  return wide;
}

/// Takes all but a last, unfinished character off `bytes`. Nothing if they are not of this code
/// page.
std::optional<std::wstring> take_characters(std::string_view& bytes, UINT page) {
  CPINFO info{};
  GetCPInfo(page, &info);
  std::wstring wide(bytes.size(), L'\0');
  for (std::size_t spare = 0; spare < info.MaxCharSize; ++spare) {
    const auto size = static_cast<int>(bytes.size() - spare);
    if (size == 0) return std::wstring();
    if (const int count = MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, bytes.data(), size,
                                              wide.data(), size)) {
      bytes.remove_prefix(static_cast<std::size_t>(size));
      return wide.substr(0, static_cast<std::size_t>(count));
    }
  }
  return std::nullopt;
}

}  // namespace

Decoder::Decoder(const std::string& encoding) : handle_(code_page_of(encoding)) {
  if (handle_ == 0) throw_unknown_encoding(encoding);
}

Decoder::~Decoder() = default;

bool Decoder::decode_part(std::string_view& bytes, std::string& out) {
  const auto page = static_cast<UINT>(handle_);
  const bool is_wide =
      page == utf16_little || page == utf16_big || page == utf32_little || page == utf32_big;
  const std::optional<std::wstring> wide =
      is_wide ? take_units(bytes, page) : take_characters(bytes, page);
  if (!wide || wide->empty()) return wide.has_value();
  std::string text(3 * wide->size(), '\0');
  const int size = WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide->data(),
                                       static_cast<int>(wide->size()), text.data(),
                                       static_cast<int>(text.size()), nullptr, nullptr);
  out.append(text, 0, static_cast<std::size_t>(size));
  return size > 0;
}

std::optional<std::string> Decoder::decode(std::string_view bytes) {
  std::string text;
  return decode_part(bytes, text) && bytes.empty() ? std::optional(text) : std::nullopt;
}

}  // namespace hullkit::ogr::detail

#endif
