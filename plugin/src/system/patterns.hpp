#pragma once

// Patterns of paths, for where no shell matches them: on Windows, in quotes, and in programs.

#include <string>
#include <string_view>
#include <vector>

namespace hullkit::ogr::detail {

bool has_wildcards(std::string_view pattern);

/// Sorted. In a name, * stands for any text, ? for any character and [a-c] for one of those, and **
/// stands for any depth of folders. Letter case does not count, and hidden files do not match.
std::vector<std::string> paths_matching(const std::string& pattern);

}  // namespace hullkit::ogr::detail
