#pragma once

// Lists of text and configuration options, as GDAL's C interface has them.

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "gdal/api.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {

using VsiFile = gdal::Owned<gdal::File>;

/// "NAME=VALUE" entries, whose names match in any letter case.
class OptionList {
 public:
  OptionList() = default;
  explicit OptionList(std::span<const std::string> entries)
      : entries_(entries.begin(), entries.end()) {}

  [[nodiscard]] std::optional<std::string> find(std::string_view name) const {
    for (const std::string& entry : entries_) {
      if (is_named(entry, name)) return entry.substr(name.size() + 1);
    }
    return std::nullopt;
  }

  [[nodiscard]] bool is_on(std::string_view name, bool otherwise) const {
    const std::optional<std::string> value = find(name);
    return value ? means_yes(*value) : otherwise;
  }

  void set(std::string_view name, std::string_view value) {
    std::erase_if(entries_, [&](const std::string& entry) { return is_named(entry, name); });
    entries_.push_back(cat(name, "=", value));
  }

  void set_unless_given(std::string_view name, std::string_view value) {
    if (!find(name)) set(name, value);
  }

  /// Ends with NULL, and lasts until this is changed.
  [[nodiscard]] std::vector<const char*> pointers() const {
    std::vector<const char*> list;
    for (const std::string& entry : entries_) list.push_back(entry.c_str());
    list.push_back(nullptr);
    return list;
  }

  static bool means_yes(std::string_view value) {
    return !among(ascii_lower(value), {"no", "false", "off", "0"});
  }

 private:
  static bool is_named(std::string_view entry, std::string_view name) {
    return same_ignoring_case(entry.substr(0, name.size() + 1), cat(name, "="));
  }

  std::vector<std::string> entries_;
};

/// A list that GDAL has made, which is then freed.
inline std::vector<std::string> take_list(char** list) {
  const gdal::Owned<char*> owner(list);
  std::vector<std::string> texts;
  for (; list != nullptr && *list != nullptr; ++list) texts.emplace_back(*list);
  return texts;
}

inline std::string text_or_empty(const char* text) {
  return text != nullptr ? text : "";
}

/// Sets one of GDAL's configuration options for this thread while it lives.
class ConfigSetter {
 public:
  enum class When : std::uint8_t { always, unless_set };

  ConfigSetter(const char* name, const char* value, When when = When::always) : name_(name) {
    if (const char* const own = gdal::CPLGetThreadLocalConfigOption(name, nullptr)) before_ = own;
    if (when == When::always || gdal::CPLGetConfigOption(name, nullptr) == nullptr)
      gdal::CPLSetThreadLocalConfigOption(name, value);
  }
  // NOLINTNEXTLINE(bugprone-exception-escape): GDAL was found by the constructor.
  ~ConfigSetter() {
    gdal::CPLSetThreadLocalConfigOption(name_, before_ ? before_->c_str() : nullptr);
  }
  ConfigSetter(const ConfigSetter&) = delete;
  ConfigSetter& operator=(const ConfigSetter&) = delete;

 private:
  const char* name_;
  std::optional<std::string> before_;
};

/// False if the user wants all reading and writing of layers to go through OGR.
inline bool direct_io_allowed() {
  return OptionList::means_yes(gdal::CPLGetConfigOption("HULLKIT_DIRECT_IO", "YES"));
}

}  // namespace hullkit::ogr::detail
