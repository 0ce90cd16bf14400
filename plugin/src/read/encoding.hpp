#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace hullkit::ogr::detail {

inline constexpr const char* windows_1252 = "CP1252";

/// Turns text into UTF-8. Unlike CPLRecode it can stop within a character, and drops nothing.
class Decoder {
 public:
  /// Throws `UsageError` if the encoding is unknown.
  explicit Decoder(const std::string& encoding);
  ~Decoder();
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;

  /// Appends to `out`, and leaves in `bytes` a last character that is not yet whole. Returns false
  /// at bytes that the encoding does not have.
  bool decode_part(std::string_view& bytes, std::string& out);

  std::optional<std::string> decode(std::string_view bytes);

 private:
  std::uintptr_t handle_;  // iconv's, or on Windows a code page.
};

[[noreturn]] void throw_unknown_encoding(const std::string& encoding);

/// The likeliest encoding of `sample`, which is not UTF-8 and does not declare one.
std::string guess_legacy_encoding(std::string_view sample);

}  // namespace hullkit::ogr::detail
