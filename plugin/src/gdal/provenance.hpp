#pragma once

// What a source really reads, however its name was spelt.

#include <string>
#include <string_view>
#include <vector>

#include "data/source.hpp"
#include "gdal/api.hpp"

namespace hullkit::ogr::detail {

Provenance provenance_of_layer(gdal::Dataset* dataset, gdal::Layer* layer);
Provenance provenance_of_query(gdal::Dataset* dataset, const std::string& sql);

/// The files on this machine that are named anywhere in a name such as "GPKG:a.gpkg:towns" or
/// "/vsizip/{a.zip}/b.shp".
std::vector<std::string> files_named_in(std::string_view text);

/// Whether two names could be those of one dataset, or of a folder and a file in it.
bool may_be_same_dataset(const std::string& a, const std::string& b);

/// Tells one server's database from all others. Empty for a file.
std::string database_of(gdal::Dataset* dataset);

/// The database of a source that reads from some server, there is no telling which.
inline constexpr std::string_view any_database = "*";

/// The object id of a table in PostgreSQL, whose name may start with its schema; or nothing.
std::string postgres_table_id(gdal::Dataset* dataset, const std::string& name);

}  // namespace hullkit::ogr::detail
