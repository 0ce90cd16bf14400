#include "system/patterns.hpp"

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

#include "system/paths.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

/// If the start of `pattern`, which is not *, matches the first character of `name`, takes both
/// off.
bool take_match(std::string_view& pattern, std::string_view& name) {
  const std::size_t end = pattern[0] == '[' ? pattern.find(']', 2) : npos;
  bool matches = pattern[0] == name[0] || pattern[0] == '?';
  if (end != npos) {
    const bool is_negated = pattern[1] == '!';
    matches = is_negated;
    for (std::size_t i = is_negated ? 2 : 1; i < end; ++i) {
      const char low = pattern[i];
      if (i + 2 < end && pattern[i + 1] == '-') i += 2;
      if (name[0] >= low && name[0] <= pattern[i]) matches = !is_negated;
    }
  }
  if (!matches) return false;
  name.remove_prefix(1);
  while ((pattern[0] == '?' || end != npos) && !name.empty() && (name[0] & 0xC0) == 0x80)
    name.remove_prefix(1);
  pattern.remove_prefix(end == npos ? 1 : end + 1);
  return true;
}

bool name_matches(std::string_view pattern, std::string_view name) {
  std::optional<std::pair<std::string_view, std::string_view>> retry;  // From after the last *.
  while (!name.empty()) {
    if (pattern.starts_with('*')) {
      pattern.remove_prefix(1);
      retry = {pattern, name};
    } else if (pattern.empty() || !take_match(pattern, name)) {
      if (!retry) return false;
      retry->second.remove_prefix(1);
      std::tie(pattern, name) = *retry;
    }
  }
  return pattern.find_first_not_of('*') == npos;
}

/// Adds what lies in `folder` and matches one name of a pattern.
void add_matches(const std::string& folder, const std::string& name,
                 std::vector<std::string>& found) {
  if (name == "**") found.push_back(folder);
  for (const std::string& entry : entries_of(folder)) {
    const std::string own = file_name_of(entry);
    if (own.starts_with('.') && !name.starts_with('.')) continue;
    std::error_code ignored;
    if (name != "**") {
      if (name_matches(ascii_lower(name), ascii_lower(own))) found.push_back(joined(folder, own));
    } else if (is_folder(entry) && !std::filesystem::is_symlink(native(entry), ignored)) {
      add_matches(joined(folder, own), name, found);
    }
  }
}

}  // namespace

bool has_wildcards(std::string_view pattern) {
  return pattern.find_first_of("*?[") != npos;
}

std::vector<std::string> paths_matching(const std::string& pattern) {
  std::vector<std::string> found = {utf8_of(native(pattern).root_path())};
  for (const std::filesystem::path& part : native(pattern).relative_path()) {
    const std::string name = utf8_of(part);
    for (const std::string& folder : std::exchange(found, {})) {
      if (exists(joined(folder, name))) {
        found.push_back(joined(folder, name));
      } else if (has_wildcards(name)) {
        add_matches(folder, name, found);
      }
    }
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace hullkit::ogr::detail
