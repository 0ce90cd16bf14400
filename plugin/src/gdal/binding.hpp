#pragma once

// Finding the GDAL to use.

#include <string>

namespace hullkit::ogr::detail::gdal {

struct Binding {
  void* library = nullptr;
  std::string path;
};

/// The GDAL that a native build links.
Binding linked_library();

/// The GDAL that a portable build finds. Throws an `Error` that says what to install.
Binding search_for_library();

/// Names a folder of Python packages in which a portable build is to look for pyogrio.
void suggest_packages_folder(const std::string& folder);

}  // namespace hullkit::ogr::detail::gdal
