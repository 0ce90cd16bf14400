#include "read/encoding.hpp"

#include <uchardet.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <hullkit/ogr.hpp>
#include <memory>

#include "text/words.hpp"

namespace hullkit::ogr::detail {

Decoder::Decoder(const std::string& encoding)
    : handle_(iconv_open("UTF-8",
                         same_ignoring_case(encoding, "latin-1") ? "LATIN1" : encoding.c_str())) {
  if (reinterpret_cast<std::intptr_t>(handle_) == -1) {
    throw UsageError(
        cat("the encoding ", in_quotes(encoding),
            " is unknown. Some are UTF-8, UTF-16, CP1252, CP1251, ISO-8859-2 and GBK."));
  }
}

Decoder::~Decoder() {
  iconv_close(handle_);
}

bool Decoder::decode_part(std::string_view& bytes, std::string& out) {
  std::array<char, 4096> buffer;
  while (!bytes.empty()) {
    char* from = const_cast<char*>(bytes.data());  // iconv only reads it.
    std::size_t left = bytes.size();
    char* to = buffer.data();
    std::size_t room = buffer.size();
    const int problem = iconv(handle_, &from, &left, &to, &room) == SIZE_MAX ? errno : 0;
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
  iconv(handle_, nullptr, nullptr, &to, &room);
  if (!whole) return std::nullopt;
  return text.append(rest.data(), to);
}

std::string guess_legacy_encoding(std::string_view sample) {
  // Statistics cannot tell the Latin code pages apart from a few names, and Windows-1252 is by far
  // the commonest. Other scripts give themselves away by whole words of high bytes.
  std::size_t high = 0;
  std::size_t in_words = 0;
  std::size_t run = 0;
  for (const char c : sample) {
    run = static_cast<unsigned char>(c) >= 0x80 ? run + 1 : 0;
    high += run > 0 ? 1 : 0;
    in_words += run >= 3 ? 1 : 0;
  }
  if (4 * in_words <= high) return windows_1252;

  const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(),
                                                                       &uchardet_delete);
  uchardet_handle_data(detector.get(), sample.data(), sample.size());
  uchardet_data_end(detector.get());
  const std::string guess = uchardet_get_charset(detector.get());
  if (guess == "MAC-CYRILLIC") return "CP1251";  // They share their small letters.
  return guess.empty() || guess == "UTF-8" ? windows_1252 : guess;
}

}  // namespace hullkit::ogr::detail
