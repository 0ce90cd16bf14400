#pragma once

#include <gdal_priv.h>

#include <filesystem>
#include <string>
#include <vector>

#include "base/monitor.hpp"
#include "data/rows.hpp"
#include "data/source.hpp"

namespace hullkit::ogr::detail {

/// Where the rows go. It decides what may be replaced, and sees that a failure changes nothing.
///
/// A file is made on a `Stage`. A database server, and a GeoPackage that another program has open
/// for writing, are changed in place within one transaction.
class Destination {
 public:
  /// Throws if `path` exists and the options do not allow that. The references must outlive this.
  Destination(std::string path, const Options& options, Report& report);

  /// Throws if a layer of this name may not be written, or would replace what `source` reads.
  void check_layer(const std::string& name, const SourceInfo& source);

  /// The destination's path if the caller's `layer` was opened from there, and otherwise nothing.
  [[nodiscard]] std::vector<std::string> files_holding(const OGRLayer& layer) const;

  void write(Output& output, Monitor& monitor);

 private:
  void choose_driver();
  void aim_at_shapefile(const std::string& layer);
  void require_permission() const;
  void check_not_source(const std::string& name, const SourceInfo& source) const;

  [[nodiscard]] bool is_local() const;
  [[nodiscard]] bool holds_layers() const;
  [[nodiscard]] std::vector<std::filesystem::path> existing_files() const;
  [[nodiscard]] bool has_layer(const std::string& name) const;

  void write_staged(Output& output, Monitor& monitor);
  void write_at(const std::string& path, bool updating, Output& output,
                std::span<const std::string> layer_options, Monitor& monitor);

  std::string name_;  // As the user gave it.
  std::string path_;  // With links followed, and with the file's name if it was a folder.
  const Options& options_;
  Report& report_;
  GDALDriver* driver_ = nullptr;
  bool exists_ = false;
  bool is_dataset_ = false;  // It exists, and its driver knows it.
  bool can_update_ = true;
  std::vector<std::string> layers_;
  bool layer_checked_ = false;
};

}  // namespace hullkit::ogr::detail
