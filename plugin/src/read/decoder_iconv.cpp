// `Decoder` for Linux and macOS.

#include <iconv.h>

#include <array>
#include <bit>
#include <cerrno>

#include "read/encoding.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {

Decoder::Decoder(const std::string& encoding)
    : handle_(reinterpret_cast<std::uintptr_t>(iconv_open(
          "UTF-8", same_ignoring_case(encoding, "latin-1") ? "LATIN1" : encoding.c_str()))) {
  if (handle_ == UINTPTR_MAX) throw_unknown_encoding(encoding);
}

Decoder::~Decoder() {
  iconv_close(std::bit_cast<iconv_t>(handle_));
}

bool Decoder::decode_part(std::string_view& bytes, std::string& out) {
  std::array<char, 4096> buffer;
  while (!bytes.empty()) {
    char* from = const_cast<char*>(bytes.data());  // iconv only reads it.
    std::size_t left = bytes.size();
    char* to = buffer.data();
    std::size_t room = buffer.size();
    const int problem =
        iconv(std::bit_cast<iconv_t>(handle_), &from, &left, &to, &room) == SIZE_MAX ? errno : 0;
    out.append(buffer.data(), to);
    bytes = {from, left};
    if (problem != 0 && problem != E2BIG) return problem == EINVAL;
  }
  return true;
}

std::optional<std::string> Decoder::decode(std::string_view bytes) {
  std::string text;
  const bool whole = decode_part(bytes, text) && bytes.empty();
  // Some encodings hold back a letter in case an accent follows.
  std::array<char, 16> rest{};
  char* to = rest.data();
  std::size_t room = rest.size();
  iconv(std::bit_cast<iconv_t>(handle_), nullptr, nullptr, &to, &room);
  if (!whole) return std::nullopt;
  return text.append(rest.data(), to);
}

}  // namespace hullkit::ogr::detail
