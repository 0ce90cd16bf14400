#include "text/passwords.hpp"

#include <algorithm>

#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

constexpr std::string_view mask = "***";

/// The end of a value that is in quotes, or else runs up to one of `ends`. A backslash escapes.
std::size_t end_of_value(std::string_view text, std::size_t start, std::string_view ends) {
  const bool quoted = start < text.size() && (text[start] == '\'' || text[start] == '"');
  if (quoted) ends = text.substr(start, 1);
  std::size_t at = start + (quoted ? 1 : 0);
  while (at < text.size() && ends.find(text[at]) == npos) at += text[at] == '\\' ? 2 : 1;
  return std::min(at + (quoted ? 1 : 0), text.size());
}

void mask_after(std::string& text, std::string_view key, std::string_view ends) {
  for (std::size_t at = 0; (at = ascii_lower(text).find(key, at)) != npos;) {
    at = std::min(text.find_first_not_of(' ', at + key.size()), text.size());
    if (text[at] != '=') continue;
    at = std::min(text.find_first_not_of(' ', at + 1), text.size());
    text.replace(at, end_of_value(text, at, ends) - at, mask);
  }
}

/// As in scheme://user:password@host and OCI:user/password@host.
void mask_before_host(std::string& text, std::string_view start, char after_user) {
  for (std::size_t at = 0; (at = text.find(start, at)) != npos;) {
    at += start.size();
    const std::string_view word =
        std::string_view(text).substr(at, text.find_first_of(" \n", at) - at);
    const std::size_t from = word.find(after_user);
    const std::size_t to = word.rfind('@');
    if (from < to && to != npos) text.replace(at + from + 1, to - from - 1, mask);
  }
}

}  // namespace

std::string without_passwords(std::string text) {
  mask_after(text, "password", " \n");
  mask_after(text, "pwd", ";\n");
  mask_before_host(text, "://", ':');
  mask_before_host(text, "OCI:", '/');
  mask_before_host(text, "ODBC:", '/');
  return text;
}

}  // namespace hullkit::ogr::detail
