#pragma once

// What is known of the formats that GDAL writes.

#include <gdal_priv.h>

#include <string>
#include <string_view>
#include <vector>

namespace hullkit::ogr::detail {

bool can_write(GDALDriver& driver);

/// The driver that -f names, or else the one for the path's extension. Throws `UsageError`.
GDALDriver* output_driver(const std::string& format, const std::string& path);

/// The driver for a path such as "PG:dbname=x", or null.
GDALDriver* driver_for_connection(const std::string& path);

/// Whether the two write the same kind of file.
bool same_family(GDALDriver& a, GDALDriver& b);

/// Whether one file or database can hold several layers.
bool holds_several_layers(GDALDriver& driver);

/// Whether one of several layers can be replaced while the others stay.
bool driver_can_update(GDALDriver& driver);

/// Those of the files that belong with `path`. If it does not exist, only those that hold data.
std::vector<std::string_view> companion_extensions(GDALDriver& driver, const std::string& path,
                                                   bool exists);

}  // namespace hullkit::ogr::detail
