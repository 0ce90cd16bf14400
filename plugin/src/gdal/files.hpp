#pragma once

#include <gdal_priv.h>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "gdal/handles.hpp"

namespace hullkit::ogr::detail {

/// Registers GDAL's drivers, unless the program has done so.
void register_drivers();

GDALDatasetUniquePtr memory_dataset();

/// False if the user wants all reading and writing of layers to go through OGR.
inline bool direct_io_allowed() {
  return CPLTestBool(CPLGetConfigOption("HULLKIT_DIRECT_IO", "YES"));
}

/// The size of a file, or 0 for a folder, if it exists in any of GDAL's file systems.
std::optional<std::uint64_t> file_size(const std::string& path);

/// Throws an `Error` that gives the reason.
VsiFile open_for_reading(const std::string& path);

/// In small letters, without the dot.
std::string extension_of(const std::string& path);

/// The file beside `path` with this extension, in small or capital letters.
std::optional<std::string> companion(const std::string& path, std::string_view extension);

/// Whether both exist and are one file, through whatever links.
bool same_file(const std::string& a, const std::string& b);

/// A new, empty folder that is removed with all it holds.
class TemporaryFolder {
 public:
  explicit TemporaryFolder(const std::filesystem::path& parent);
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

/// The text for `errno`.
std::string system_reason();

}  // namespace hullkit::ogr::detail
