// Decides what a path is, and which reader gets it.

#include <algorithm>
#include <numeric>

#include "gdal/error_trap.hpp"
#include "read/geopackage/geopackage_source.hpp"
#include "read/layer/open_dataset.hpp"
#include "read/shapefile/shapefile_source.hpp"
#include "read/table/table_source.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

namespace fs = std::filesystem;

bool among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

bool is_text_table(const std::string& path) {
  return among(extension_of(path), {"csv", "tsv", "psv", "txt"});
}

bool is_spreadsheet(const std::string& path) {
  return among(extension_of(path), {"xlsx", "xlsm", "ods", "xls"});
}

void require_existing(const std::string& path) {
  // A connection string, a URL and GeoJSON given as text all have a colon.
  if (path.find(':') != std::string::npos || path.starts_with("/vsi") || file_size(path)) return;
  const fs::path folder = fs::path(path).parent_path();
  std::vector<std::string> alike;
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(folder.empty() ? "." : folder, ignored)) {
    if (extension_of(entry.path()) == extension_of(path)) alike.push_back(entry.path().filename());
  }
  std::ranges::sort(alike);
  const std::size_t total = alike.size();
  const std::string guess = suggestion(fs::path(path).filename().string(), alike);
  alike.resize(std::min<std::size_t>(total, 10));
  throw Error(cat(path, " does not exist.", guess,
                  alike.empty() ? "" : cat(" Its folder has: ", listed(alike, total), ".")));
}

/// The file in a zip archive that holds the layer wanted.
std::string member_of(const std::string& archive, const Options& options) {
  const std::string root = cat("/vsizip/{", archive, "}");
  const CPLStringList entries(VSIReadDirRecursive(root.c_str()));
  std::vector<std::string> members;
  std::vector<std::string> texts;  // Beside real layers, these are notes.
  for (int i = 0; i < entries.size(); ++i) {
    std::string entry = cat("/", entries[i]);
    if (entry.ends_with('/')) entry.pop_back();
    if (entry.starts_with("/__MACOSX") || entry.find("/.") != npos) continue;
    if (extension_of(entry) == "txt") texts.push_back(entry);
    if (among(extension_of(entry), {"shp", "csv", "tsv", "psv", "xlsx", "gpkg", "geojson", "fgb",
                                    "gdb", "tab", "kml", "gml", "gpx"}))
      members.push_back(entry);
  }
  if (members.empty()) members = texts;
  if (members.empty())
    throw Error(cat(archive, " holds no table or layer, or is not a whole zip archive."));
  if (members.size() == 1) return root + members[0];

  std::vector<std::string> names;
  for (const std::string& member : members) names.push_back(fs::path(member).stem());
  if (options.layer.empty())
    throw Error(cat(archive, " has several layers. Name one of: ", listed(names), "."));
  return root + members[find_name(options.layer, names, archive, "layer")];
}

/// GDAL's CSV driver gets a table if the user passes one of that driver's open options.
bool wants_our_table_reader(const Options& options) {
  return std::ranges::all_of(options.open_options, [](const std::string& option) {
    return ascii_lower(option).starts_with("decimal=");
  });
}

std::unique_ptr<Source> open_with_gdal(const std::string& path, const std::string& name,
                                       const Options& options, Report& report) {
  OpenLayer opened = open_dataset(path, name, string_list(options.open_options), report);
  const std::string driver = opened.dataset->GetDriverName();
  choose_layer(opened, options, report);
  if (driver == "ESRI Shapefile" && options.sql.empty()) {  // A folder of them, or one's .dbf.
    const std::string within = fs::is_directory(path)
                                   ? (fs::path(path) / opened.layer->GetName()).string() + ".shp"
                                   : path;
    if (const auto shp = companion(within, "shp"))
      return open_shapefile(*shp, name, options, report);
  }
  if (!options.encoding.empty()) {
    throw UsageError(cat("-encoding is for text tables and shapefiles, and ", name,
                         " is read by GDAL's ", driver, " driver."));
  }
  if (driver == "GPKG") return geopackage_source(std::move(opened), options, report);
  return std::make_unique<LayerSource>(std::move(opened), options, report);
}

std::unique_ptr<Source> open_by_kind(const std::string& name, const Options& options,
                                     Report& report) {
  const bool declared_table = ascii_lower(name).starts_with("csv:");
  std::string path = declared_table ? name.substr(4) : name;
  require_existing(path);
  std::string plain_name = path;
  if (extension_of(path) == "gz" && !path.ends_with(".tar.gz")) {
    plain_name = fs::path(path).replace_extension();
    if (!path.starts_with("/vsigzip/")) path = "/vsigzip/" + path;
  } else if (extension_of(path) == "zip") {
    plain_name = path = member_of(path.starts_with("/vsizip/") ? path.substr(8) : path, options);
  }

  if (extension_of(plain_name) == "shp") return open_shapefile(path, name, options, report);
  if (is_spreadsheet(plain_name)) return open_spreadsheet(path, name, options, report);
  const bool is_table =
      declared_table || is_text_table(plain_name) ||
      (among(extension_of(plain_name), {"", "dat", "xyz", "tab", "text"}) && file_size(path) > 0 &&
       GDALIdentifyDriverEx(path.c_str(), GDAL_OF_VECTOR, nullptr, nullptr) == nullptr);
  if (!is_table) return open_with_gdal(path, name, options, report);
  if (wants_our_table_reader(options))
    return open_text_table(path, name, fs::path(plain_name).stem(), options, report);
  report.note("Because of -oo, the table was read by GDAL's CSV driver.");
  return open_with_gdal("CSV:" + path, name, options, report);
}

}  // namespace

OpenLayer open_dataset(const std::string& path, const std::string& name,
                       const CPLStringList& open_options, Report& report) {
  ErrorTrap trap(&report);
  OpenLayer opened = {.name = name};
  opened.dataset.reset(GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR,
                                         nullptr, open_options.List()));
  trap.check("cannot open " + name, opened.dataset != nullptr);
  const CPLStringList files(opened.dataset->GetFileList());
  opened.files.assign(files.List(), files.List() + files.size());
  return opened;
}

std::vector<int> select_fields(std::span<const Field> fields, const Options& options,
                               const std::string& owner) {
  std::vector<int> selected(options.each ? fields.size() : 0);
  std::iota(selected.begin(), selected.end(), 0);
  const std::vector<std::string> names = names_of(fields);
  for (const std::string& wanted : options.group_by) {
    // "a, b" means b, unless a field's name does start with a space.
    const bool as_written = std::ranges::find(names, wanted) != names.end();
    const auto index =
        static_cast<int>(find_name(as_written ? wanted : trim(wanted), names, owner, "field"));
    if (std::ranges::find(selected, index) == selected.end()) selected.push_back(index);
  }
  return selected;
}

std::unique_ptr<Source> open_source(const std::string& path, const Options& options,
                                    Report& report) {
  // Reading a gzip file would otherwise leave a note of its size beside it.
  const CPLConfigOptionSetter no_notes("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO", true);
  std::unique_ptr<Source> source = open_by_kind(path, options, report);
  source->info.files.push_back(path);
  return source;
}

}  // namespace hullkit::ogr::detail
