#pragma once

// What a zip archive holds.

#include <string>
#include <vector>

namespace hullkit::ogr::detail {

struct Member {
  std::string name;  ///< Its stem, or as much of its path as tells it from the others.
  std::string path;  ///< In GDAL's file system.
};

/// Whether a file in an archive or a folder is, by its name, a table or a layer.
bool holds_features(const std::string& path);

/// The path under which GDAL shows an archive as a folder.
std::string archive_root(const std::string& archive);

/// Its tables and layers. Throws if it has none.
std::vector<Member> members_of(const std::string& archive);

}  // namespace hullkit::ogr::detail
