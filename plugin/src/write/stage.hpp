#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "system/paths.hpp"
#include "system/scratch_file.hpp"
#include "write/target.hpp"

namespace hullkit::ogr::detail {

/// A hidden folder beside a destination, in which its next state is made. Until `commit` the
/// destination is untouched.
class Stage {
 public:
  /// The arguments must outlive this.
  Stage(const Target& target, std::span<const Provenance> sources, Report& report);

  /// Where to write in place of the target.
  [[nodiscard]] std::string path() const {
    return joined(folder_.path(), file_name_of(target_.path));
  }

  /// Starts from a copy of the destination.
  void copy_existing();

  /// Checks that all was written, and flushes it to the disk.
  void flush() const;

  /// Puts each new file in place by one rename, and removes those that would be stale. Throws, and
  /// changes nothing, if that would touch any file that is not the target's own.
  void commit();

 private:
  [[nodiscard]] std::optional<std::filesystem::file_time_type> last_change() const;
  [[nodiscard]] bool is_own(const std::string& file) const;
  void require_own(const std::string& file) const;
  void warn_if_read_with_source(const std::string& file) const;
  [[nodiscard]] std::vector<std::string> stale_files(std::span<const std::string> made) const;
  void put_in_place(std::span<const std::string> made, std::span<const std::string> stale);

  const Target& target_;
  std::span<const Provenance> sources_;
  Report& report_;
  TemporaryFolder folder_;
  std::optional<std::filesystem::file_time_type> seen_;
  bool is_copy_ = false;
};

}  // namespace hullkit::ogr::detail
