#include "write/destination.hpp"

#include <ogrsf_frmts.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

#include "gdal/error_trap.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"
#include "write/columns.hpp"
#include "write/formats.hpp"
#include "write/geopackage_rows.hpp"
#include "write/layer_writer.hpp"
#include "write/stage.hpp"

namespace hullkit::ogr::detail {

namespace fs = std::filesystem;

Destination::Destination(std::string path, const Options& options, Report& report)
    : name_(std::move(path)), path_(name_), options_(options), report_(report) {
  if (name_.empty()) throw UsageError("the destination's name is empty.");
  if (name_ == "/dev/stdout") path_ = "/vsistdout/";
  if (is_local()) path_ = fs::weakly_canonical(fs::absolute(path_));
  if (is_local() && path_.size() > 1 && path_.ends_with('/')) path_.pop_back();
  choose_driver();
  if (is_local()) require_permission();

  // A folder for shapefiles may exist; what matters is the layer's file, and its name comes later.
  const bool is_folder =
      driver_->GetDescription() == shapefile_driver && is_local() && fs::is_directory(path_);
  if (is_folder) return;
  exists_ = is_dataset_ || (is_local() && !existing_files().empty()) ||
            (path_.starts_with("/vsimem/") && file_size(path_));
  if (exists_ && !options_.overwrite && !options_.update && !options_.append) {
    throw Error(cat(name_,
                    " exists. Use -overwrite to replace the layer, -update to add a new one, or "
                    "-append to add rows."));
  }
}

bool Destination::is_local() const {
  return !path_.starts_with("/vsi") && driver_for_connection(path_) == nullptr;
}

void Destination::choose_driver() {
  const ErrorTrap trap(nullptr);
  const bool is_stream = path_.starts_with("/vsistdout");
  const bool is_folder = is_local() && fs::is_directory(path_) && extension_of(path_) != "gdb";
  if (is_local() && fs::exists(path_) && !fs::is_directory(path_) && !fs::is_regular_file(path_)) {
    throw Error(
        cat(name_, " is not a regular file. For standard output, use -f FORMAT /vsistdout/."));
  }
  GDALDriver* found = nullptr;
  if (!is_stream && !is_folder &&
      (driver_for_connection(path_) != nullptr || file_size(path_).value_or(0) > 0 ||
       fs::is_directory(path_))) {
    found = GDALDriver::FromHandle(
        GDALIdentifyDriverEx(path_.c_str(), GDAL_OF_VECTOR, nullptr, nullptr));
  }
  const bool by_name = !options_.format.empty() || found == nullptr || !can_write(*found);
  driver_ = by_name ? output_driver(options_.format, path_) : found;
  is_dataset_ = found != nullptr && (found == driver_ || same_family(*found, *driver_));
  if (found != nullptr && !is_dataset_) {
    throw Error(cat(name_, " exists in the ", found->GetDescription(), " format, not ",
                    driver_->GetDescription(), ". Remove it, or choose another name."));
  }
  if (is_folder && driver_->GetDescription() != shapefile_driver)
    throw Error(cat(name_, " is a folder."));
  if (!is_dataset_ || !holds_layers()) return;

  const GDALDatasetUniquePtr dataset(GDALDataset::Open(path_.c_str(), GDAL_OF_VECTOR));
  for (int i = 0; dataset && i < dataset->GetLayerCount(); ++i)
    layers_.emplace_back(dataset->GetLayer(i)->GetName());
  can_update_ = driver_can_update(*driver_);
}

bool Destination::holds_layers() const {
  return holds_several_layers(*driver_);
}

void Destination::require_permission() const {
  const fs::path folder =
      fs::is_directory(path_) && !is_dataset_ ? fs::path(path_) : fs::path(path_).parent_path();
  for (const fs::path& place : {folder, fs::path(path_)}) {
    if (access(place.c_str(), W_OK) != 0 && (place == folder || errno != ENOENT)) {
      throw Error(cat("cannot write ", place == folder ? "in the folder " + folder.string() : name_,
                      ": ", system_reason(), "."));
    }
  }
}

std::vector<fs::path> Destination::existing_files() const {
  std::vector<fs::path> files;
  if (fs::exists(path_)) files.emplace_back(path_);
  for (const std::string_view extension : companion_extensions(*driver_, path_, !files.empty())) {
    if (const std::optional<std::string> file = companion(path_, extension); file && *file != path_)
      files.emplace_back(*file);
  }
  return files;
}

bool Destination::has_layer(const std::string& name) const {
  return std::ranges::any_of(
      layers_, [&](const std::string& layer) { return same_ignoring_case(layer, name); });
}

void Destination::aim_at_shapefile(const std::string& layer) {
  if (driver_->GetDescription() != shapefile_driver || !is_local()) return;
  if (!fs::is_directory(path_) && !extension_of(path_).empty()) return;
  if (layer.find('/') != std::string::npos) {
    throw Error(
        cat("a shapefile cannot be called ", in_quotes(layer), ". Choose a name with -nln."));
  }
  if (!fs::is_directory(path_)) return;
  name_ = fs::path(name_) / (layer + ".shp");
  path_ = fs::path(path_) / (layer + ".shp");
  exists_ = !existing_files().empty();
  is_dataset_ = fs::exists(path_);
}

void Destination::check_not_source(const std::string& name, const SourceInfo& source) const {
  std::vector<fs::path> ours = is_local() ? existing_files() : std::vector<fs::path>{path_};
  const auto is_ours = [&](const std::string& file) {
    return std::ranges::any_of(
        ours, [&](const fs::path& own) { return own == file || same_file(own, file); });
  };
  if (std::ranges::none_of(source.files, is_ours)) return;
  if (holds_layers() && can_update_ && is_dataset_) {
    // Through SQL or a VRT file there is no telling which layers are read.
    const bool is_direct = options_.sql.empty() && is_ours(source.files.front());
    const bool may_be_read =
        is_direct
            ? same_ignoring_case(name, source.layer)
            : options_.sql.empty() || folded(options_.sql).find(folded(name)) != std::string::npos;
    if (!has_layer(name) || !may_be_read) return;
    throw Error(cat("the layer ", in_quotes(name), " of ", name_,
                    " is the source, and is never changed. Name the result with -nln."));
  }
  throw Error(cat(name_, " is the source, which is never changed. Choose another destination."));
}

void Destination::check_layer(const std::string& name, const SourceInfo& source) {
  if (!std::exchange(layer_checked_, true)) aim_at_shapefile(name);
  check_not_source(name, source);
  if (!exists_) return;
  const bool is_taken = !is_dataset_ || !holds_layers() || has_layer(name);
  if (!is_dataset_ && !options_.overwrite && file_size(path_) != 0) {
    throw Error(cat(name_, " exists, but not as a ", driver_->GetDescription(),
                    " dataset. Use -overwrite to replace it."));
  }
  if (is_dataset_ && is_taken && !options_.overwrite && !options_.append) {
    throw Error(cat(
        name_,
        holds_layers() ? " has a layer " + in_quotes(name) : " exists, and holds just one layer",
        ". Use -overwrite to replace it, or -append to add rows",
        holds_layers() ? ", or name another with -nln." : "."));
  }
  if (!can_update_ && !(options_.overwrite && layers_.size() <= 1)) {
    throw Error(cat("GDAL cannot update ", name_,
                    ", and replacing it would lose its layers: ", listed(layers_), "."));
  }
}

std::vector<std::string> Destination::files_holding(const OGRLayer& layer) const {
  int count = 0;  // In GDAL 3.6 a layer does not know its dataset.
  GDALDataset** const open = GDALDataset::GetOpenDatasets(&count);
  for (GDALDataset* const dataset : std::vector(open, open + count)) {
    const std::string path = dataset->GetDescription();
    const bool is_folder = same_file(path, fs::path(path_).parent_path());
    if (path != path_ && !same_file(path, path_) && !is_folder) continue;
    for (OGRLayer* const candidate : dataset->GetLayers()) {
      if (candidate != &layer) continue;
      const bool of_shapefiles =
          fs::is_directory(path) && dataset->GetDriverName() == shapefile_driver;
      return {of_shapefiles ? cat(path, "/", candidate->GetName(), ".shp") : path};
    }
  }
  return {};
}

void Destination::write(Output& output, Monitor& monitor) {
  const bool in_use = is_dataset_ && (file_size(path_ + "-wal") || file_size(path_ + "-journal"));
  if (is_local() && !in_use) return write_staged(output, monitor);

  const bool updating = is_dataset_ && (options_.append || (holds_layers() && can_update_));
  try {
    if (exists_ && !updating) GDALDriver::QuietDelete(path_.c_str());
    write_at(path_, updating, output, options_.layer_options, monitor);
  } catch (...) {
    const ErrorTrap trap(nullptr);
    if (!updating && path_.starts_with("/vsimem/")) GDALDriver::QuietDelete(path_.c_str());
    throw;
  }
}

void Destination::write_staged(Output& output, Monitor& monitor) try {
  Stage stage(path_, exists_ ? existing_files() : std::vector<fs::path>());
  const bool updating = is_dataset_ && (options_.append || (holds_layers() && can_update_));
  if (updating) stage.copy_existing();
  {
    // The stage is flushed once at the end, and thrown away on failure.
    const CPLConfigOptionSetter no_flushes("OGR_SQLITE_SYNCHRONOUS", "OFF", true);
    if (std::string_view(driver_->GetDescription()) == "GPKG" &&
        suits_direct_insertion(output, options_)) {
      Output empty = {output.name, output.fields, output.crs, output.three_d, {}};
      empty.rows.append({"", output.rows.counts()});  // The counts decide the layer's type.
      write_at(stage.path(), updating, empty, std::vector<std::string>{"SPATIAL_INDEX=NO"},
               monitor);
      insert_directly(stage.path(), output, options_, monitor, "cannot write " + name_);
    } else {
      write_at(stage.path(), updating, output, options_.layer_options, monitor);
    }
  }
  monitor.check();
  stage.commit();
} catch (const fs::filesystem_error& error) {
  throw Error(cat("cannot write ", name_, ": ", error.code().message(), "."));
}

void Destination::write_at(const std::string& path, bool updating, Output& output,
                           std::span<const std::string> layer_options, Monitor& monitor) {
  ErrorTrap trap(&report_);
  const std::string failure = "cannot write " + name_;
  GDALDatasetUniquePtr dataset(
      updating
          ? GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR | GDAL_OF_UPDATE | GDAL_OF_VERBOSE_ERROR)
          : driver_->Create(path.c_str(), 0, 0, 0, GDT_Unknown,
                            string_list(options_.dataset_options).List()));
  trap.check(failure, dataset != nullptr);
  const bool in_transaction =
      dataset->TestCapability(ODsCTransactions) != 0 && dataset->StartTransaction() == OGRERR_NONE;
  try {
    OGRLayer* existing = nullptr;
    for (int i = updating ? dataset->GetLayerCount() : 0; i-- > 0;) {
      if (holds_layers() && !same_ignoring_case(dataset->GetLayer(i)->GetName(), output.name))
        continue;
      if (options_.append) {
        existing = dataset->GetLayer(i);
      } else {
        trap.check(cat("cannot replace the layer in ", name_),
                   options_.overwrite && dataset->DeleteLayer(i) == OGRERR_NONE);
      }
    }
    write_layer(*dataset, output, layer_options, monitor, report_, existing);
    trap.check(failure, !in_transaction || dataset->CommitTransaction() == OGRERR_NONE);
  } catch (...) {
    if (in_transaction) dataset->RollbackTransaction();
    throw;
  }
  dataset.reset();
  trap.check(failure);
}

}  // namespace hullkit::ogr::detail
