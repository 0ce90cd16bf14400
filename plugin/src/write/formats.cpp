#include "write/formats.hpp"

#include <algorithm>
#include <hullkit/ogr.hpp>

#include "gdal/files.hpp"
#include "text/words.hpp"
#include "write/columns.hpp"

namespace hullkit::ogr::detail {
namespace {

std::vector<GDALDriver*> writers() {
  std::vector<GDALDriver*> found;
  for (int i = 0; i < GDALGetDriverCount(); ++i) {
    GDALDriver* const driver = GetGDALDriverManager()->GetDriver(i);
    if (can_write(*driver)) found.push_back(driver);
  }
  return found;
}

bool has_extension_of(const std::string& path, GDALDriver& driver) {
  const char* const list = driver.GetMetadataItem(GDAL_DMD_EXTENSIONS);
  const CPLStringList extensions(CSLTokenizeString(list != nullptr ? list : ""));
  return std::any_of(extensions.List(), extensions.List() + extensions.size(),
                     [lower = ascii_lower(path)](const char* extension) {
                       return lower.ends_with(cat(".", extension));
                     });
}

bool is_among(GDALDriver& driver, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, driver.GetDescription()) != names.end();
}

}  // namespace

bool can_write(GDALDriver& driver) {
  return driver.GetMetadataItem(GDAL_DCAP_VECTOR) != nullptr &&
         driver.GetMetadataItem(GDAL_DCAP_CREATE) != nullptr;
}

GDALDriver* output_driver(const std::string& format, const std::string& path) {
  if (GDALDriver* const connected = format.empty() ? driver_for_connection(path) : nullptr)
    return connected;
  // As in ogr2ogr, a name with no extension is a folder of shapefiles.
  const bool is_folder = extension_of(path).empty() && !path.starts_with("/vsistdout");
  const std::string wanted = format.empty() && is_folder ? std::string(shapefile_driver) : format;
  std::vector<std::string> names;
  for (GDALDriver* const driver : writers()) {
    if (wanted.empty() ? has_extension_of(path, *driver)
                       : same_ignoring_case(wanted, driver->GetDescription()))
      return driver;
    names.emplace_back(driver->GetDescription());
  }
  if (wanted.empty()) {
    throw UsageError(
        cat("cannot tell a format from the name ", path,
            ". Use an extension such as .gpkg, .shp or .geojson, or name one with -f."));
  }
  throw UsageError(cat("GDAL cannot write the format ", in_quotes(wanted), ".",
                       suggestion(wanted, names), " It writes: ", listed(names), "."));
}

GDALDriver* driver_for_connection(const std::string& path) {
  if (path.find(':') == std::string::npos) return nullptr;
  for (GDALDriver* const driver : writers()) {
    const char* const prefix = driver->GetMetadataItem(GDAL_DMD_CONNECTION_PREFIX);
    if (prefix != nullptr && ascii_lower(path).starts_with(ascii_lower(prefix))) return driver;
  }
  return nullptr;
}

bool same_family(GDALDriver& a, GDALDriver& b) {
  const auto both = [&](std::initializer_list<std::string_view> names) {
    return is_among(a, names) && is_among(b, names);
  };
  return both({"KML", "LIBKML"}) || both({"GeoJSON", "GeoJSONSeq"}) ||
         both({"FileGDB", "OpenFileGDB"});
}

bool holds_several_layers(GDALDriver& driver) {
  return driver.GetMetadataItem(GDAL_DCAP_MULTIPLE_VECTOR_LAYERS) != nullptr ||
         is_among(driver, {"GPKG", "SQLite", "PostgreSQL", "MySQL", "MSSQLSpatial", "OpenFileGDB",
                           "FileGDB", "XLSX", "ODS", "GML", "KML", "LIBKML"});
}

bool driver_can_update(GDALDriver& driver) {
  return !is_among(driver, {"GML", "KML", "GPX", "PDF", "MVT", "MBTiles"});
}

std::vector<std::string_view> companion_extensions(GDALDriver& driver, const std::string& path,
                                                   bool exists) {
  if (driver.GetDescription() == shapefile_driver && extension_of(path) == "shp") {
    if (!exists) return {"shp", "shx", "dbf", "prj"};
    return {"shx", "dbf", "prj", "cpg", "qix", "sbn", "sbx", "qpj"};
  }
  if (!exists) return {};
  if (is_among(driver, {"MapInfo File"})) {
    if (extension_of(path) == "mif") return {"mid"};
    return {"dat", "map", "id", "ind"};
  }
  if (is_among(driver, {"GML"})) return {"xsd", "gfs"};
  if (is_among(driver, {"CSV"})) return {"csvt"};
  return {};
}

}  // namespace hullkit::ogr::detail
