#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>

#include "text/unicode.hpp"

namespace hullkit::ogr::detail {

/// Hands out names that differ in more than letter case, and fit a format's limit in bytes.
class UniqueNames {
 public:
  explicit UniqueNames(std::size_t longest = SIZE_MAX) : longest_(longest) {}

  /// Takes `name` as it is. Returns false if it is too long or already taken.
  bool take(std::string_view name) {
    return name.size() <= longest_ && taken_.insert(folded(name)).second;
  }

  /// Takes `name`, shortened or with "_1", "_2"... as needed.
  std::string take_like(std::string_view name) {
    for (int attempt = 0;; ++attempt) {
      const std::string suffix = attempt == 0 ? "" : "_" + std::to_string(attempt);
      std::string candidate = std::string(first_bytes(name, longest_ - suffix.size())) + suffix;
      if (take(candidate)) return candidate;
    }
  }

 private:
  std::size_t longest_;
  std::set<std::string> taken_;
};

}  // namespace hullkit::ogr::detail
