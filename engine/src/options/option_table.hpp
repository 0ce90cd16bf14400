#pragma once

// The options by name. The command and the driver use this beyond the public interface.

#include <hullkit/options.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace hullkit::ogr::detail {

enum class Topic { result, source, destination };

/// One row of the table from which flags, help, open options and KEY=VALUE lists all come.
struct OptionInfo {
  std::string_view name;
  Topic topic;
  std::string_view arguments;  ///< One word for each; none for a switch.
  std::string_view help;
  void (*set)(Options&, std::string_view value);
  std::vector<std::string_view> choices{};  ///< If there are any, the first is the default.
};

HULLKIT_API std::span<const OptionInfo> option_table();

/// The option of this name in any letter case. Throws `UsageError`, with a guess at what was meant.
HULLKIT_API const OptionInfo& find_option(std::string_view name);

/// Whether `name` is an option's, or looks like a slip for one.
HULLKIT_API bool resembles_option(std::string_view name);

/// Throws `UsageError` for options that cannot go together.
void validate(const Options& options);

}  // namespace hullkit::ogr::detail
