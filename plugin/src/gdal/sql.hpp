#pragma once

// SQL in a database's own dialect, on the connection that GDAL holds. hullkit has no SQLite of its
// own: two copies in one process would drop each other's locks.

#include <string>
#include <vector>

#include "gdal/datasets.hpp"

namespace hullkit::ogr::detail {

using SqlRows = std::vector<std::vector<std::string>>;

/// The rows of a statement, as text. A failure goes to the caller's `ErrorTrap`.
inline SqlRows run_sql(gdal::Dataset* dataset, const std::string& sql) {
  SqlRows rows;
  gdal::Layer* const result = gdal::GDALDatasetExecuteSQL(dataset, sql.c_str(), nullptr, nullptr);
  if (result == nullptr) return rows;
  while (const Feature row{gdal::OGR_L_GetNextFeature(result)}) {
    rows.emplace_back();
    for (int i = 0; i < gdal::OGR_F_GetFieldCount(row.get()); ++i)
      rows.back().emplace_back(gdal::OGR_F_GetFieldAsString(row.get(), i));
  }
  gdal::GDALDatasetReleaseResultSet(dataset, result);
  return rows;
}

/// The first cell of a statement's result, or nothing.
inline std::string sql_value(gdal::Dataset* dataset, const std::string& sql) {
  const SqlRows rows = run_sql(dataset, sql);
  return rows.empty() || rows[0].empty() ? "" : rows[0][0];
}

inline std::string sql_text(std::string_view text) {
  return sql_quoted(text, '\'');
}

inline std::string sql_name(std::string_view name) {
  return sql_quoted(name, '"');
}

inline bool is_sqlite(std::string_view format) {
  return among(format, {"GPKG", "SQLite"});
}

/// The file behind an SQLite dataset, however its name was spelt.
inline std::string sqlite_file(gdal::Dataset* dataset) {
  return sql_value(dataset, "SELECT '' || file FROM pragma_database_list WHERE name = 'main'");
}

}  // namespace hullkit::ogr::detail
