#pragma once

#include <filesystem>
#include <optional>
#include <utility>
#include <vector>

#include "gdal/files.hpp"

namespace hullkit::ogr::detail {

/// A hidden folder beside a destination, in which its next state is made. Until `commit` the
/// destination is untouched; then each file is put in place by one rename.
class Stage {
 public:
  /// `files` are those that the destination has now.
  Stage(std::filesystem::path target, std::vector<std::filesystem::path> files);

  /// Where to write in place of the target.
  [[nodiscard]] std::filesystem::path path() const { return folder_.path() / target_.filename(); }

  /// Starts from a copy of the destination.
  void copy_existing();

  /// Checks that all was written, flushes it to the disk, and replaces the destination's files.
  void commit();

 private:
  [[nodiscard]] std::optional<std::filesystem::file_time_type> last_change() const;

  std::filesystem::path target_;
  std::vector<std::filesystem::path> files_;
  TemporaryFolder folder_;
  std::optional<std::filesystem::file_time_type> copied_;
};

}  // namespace hullkit::ogr::detail
