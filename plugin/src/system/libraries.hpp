#pragma once

// Shared libraries and the environment. `posix.cpp` and `windows.cpp` define these.

#include <string>
#include <vector>

namespace hullkit::ogr::detail {

/// Null, with the reason, if it fails. The library stays loaded for good.
void* load_library(const std::string& path, std::string& reason);
void* find_symbol(void* library, const char* name);

/// The paths of those that this process has loaded.
std::vector<std::string> loaded_libraries();

/// The path of the library or program that holds this code.
std::string own_module_path();

/// Where the system and the usual installers keep libraries.
std::vector<std::string> system_library_folders();

/// A variable's value, or nothing.
std::string environment(const char* name);

}  // namespace hullkit::ogr::detail
