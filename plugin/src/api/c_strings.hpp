#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace hullkit::ogr::detail {

/// Strings that may be NULL, as a list for C.
class CStrings {
 public:
  const char* const* assign(std::vector<std::optional<std::string>> strings) {
    strings_ = std::move(strings);
    pointers_.clear();
    for (const auto& text : strings_) pointers_.push_back(text ? text->c_str() : nullptr);
    pointers_.push_back(nullptr);
    return pointers_.data();
  }

  [[nodiscard]] const char* const* list() const {
    return pointers_.empty() ? nullptr : pointers_.data();
  }

 private:
  std::vector<std::optional<std::string>> strings_;
  std::vector<const char*> pointers_;
};

}  // namespace hullkit::ogr::detail
