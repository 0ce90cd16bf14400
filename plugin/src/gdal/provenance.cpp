#include "gdal/provenance.hpp"

#include <algorithm>
#include <set>

#include "gdal/error_trap.hpp"
#include "gdal/files.hpp"
#include "gdal/missing_formats.hpp"
#include "gdal/sql.hpp"
#include "text/unicode.hpp"

namespace hullkit::ogr::detail {
namespace {

void add_files_named_in(std::string_view text, Provenance& provenance) {
  std::ranges::copy(files_named_in(text), std::back_inserter(provenance.files));
}

/// GDAL lists the files of a VRT's sources only where those list their own.
void add_vrt_sources(const std::string& vrt, std::set<std::string>& seen, Provenance& provenance) {
  if (!seen.insert(vrt).second || seen.size() > 1000) return;
  const std::string xml = file_exists(vrt) ? start_of_file(vrt, 1 << 24) : vrt;
  for (std::size_t at = 0; (at = xml.find("<SrcDataSource", at)) != npos;) {
    at = xml.find('>', at) + 1;
    if (at == 0) return;
    const std::string name(trim(std::string_view(xml).substr(at, xml.find('<', at) - at)));
    std::vector<std::string> files = files_named_in(name);
    const std::string beside = joined(folder_of(vrt), name.substr(name.find(':') + 1));
    std::ranges::copy(files_named_in(beside), std::back_inserter(files));
    if (files.empty() && name.find(':') != npos) provenance.database = any_database;
    for (const std::string& file : files) {
      provenance.files.push_back(file);
      if (extension_of(file) == "vrt") add_vrt_sources(file, seen, provenance);
    }
  }
}

Provenance whole_dataset(gdal::Dataset* dataset) {
  const std::string format = format_of(dataset);
  const std::string name = gdal::GDALGetDescription(dataset);
  Provenance provenance = {take_list(gdal::GDALGetFileList(dataset)), database_of(dataset)};
  if (is_sqlite(format)) provenance.files.push_back(sqlite_file(dataset));
  for (const std::string& file : std::vector(provenance.files)) {
    if (is_virtual(file)) add_files_named_in(file, provenance);
  }
  if (provenance.database.empty()) add_files_named_in(name, provenance);
  std::set<std::string> seen;
  if (format == "OGR_VRT") add_vrt_sources(name, seen, provenance);
  return provenance;
}

/// A table, with whether it holds its own rows, as a view does not.
struct Table {
  std::string name;
  std::string id;
  bool is_plain;
};

std::vector<Table> tables_of(gdal::Dataset* dataset) {
  const std::string format = format_of(dataset);
  SqlRows rows;
  if (format == "PostgreSQL") {
    rows = run_sql(
        dataset,
        "SELECT relname::text, c.oid::text AS id, (relkind = 'r' AND NOT relhassubclass AND NOT "
        "relispartition)::int FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace WHERE "
        "relkind IN ('r', 'v', 'm', 'f', 'p') AND nspname NOT IN ('pg_catalog', "
        "'information_schema')");
  } else if (is_sqlite(format)) {
    rows = run_sql(
        dataset,
        "SELECT name, name AS id, type = 'table' AND rootpage > 0 FROM sqlite_master WHERE type IN "
        "('table', 'view')");
  } else {
    const bool may_be_views = format == "OGR_VRT" || !database_of(dataset).empty();
    for (const std::string& name : layer_names(dataset))
      rows.push_back({name, name, may_be_views ? "0" : "1"});
  }
  std::vector<Table> tables;
  for (const auto& row : rows) tables.push_back({row.at(0), row.at(1), row.at(2) == "1"});
  return tables;
}

template <typename IsRead>
void name_tables(gdal::Dataset* dataset, IsRead is_read, Provenance& provenance) {
  std::vector<std::string> ids;
  for (const Table& table : tables_of(dataset)) {
    if (!is_read(table)) continue;
    if (!table.is_plain) return;
    ids.push_back(table.id);
  }
  if (!ids.empty()) provenance.tables = std::move(ids);
}

}  // namespace

std::vector<std::string> files_named_in(std::string_view text) {
  std::vector<std::string> files;
  if (text.size() > 1 << 14) return files;  // It is data, such as GeoJSON.
  constexpr std::string_view marks = ":\"'{},?";
  std::vector<std::size_t> starts = {0};
  std::vector<std::size_t> ends = {text.size()};
  for (std::size_t i = 0; i < text.size() && starts.size() < 40; ++i) {
    if (marks.find(text[i]) != npos) starts.push_back(i + 1);
    if (marks.find(text[i]) != npos || text[i] == '/' || text[i] == '\\') ends.push_back(i);
    const std::size_t after_prefix = text.find('/', i + 1) + 1;
    if (is_virtual(text.substr(i)) && after_prefix != 0) starts.push_back(after_prefix);
  }
  for (const std::size_t start : starts) {
    for (const std::size_t end : ends) {
      const std::string name(text.substr(start, std::max(start, end) - start));
      if (is_regular_file(name) || (name.starts_with("/vsimem/") && file_size(name) > 0))
        files.push_back(name);
    }
  }
  return files;
}

bool may_be_same_dataset(const std::string& a, const std::string& b) {
  if (format_by_name(a) == "PostgreSQL") return format_by_name(b) == "PostgreSQL";
  const auto places = [](const std::string& name) {
    std::vector<std::string> all = files_named_in(name);
    all.push_back(name);
    return all;
  };
  const auto is_near = [](const std::string& p, const std::string& q) {
    const auto folder = [](const std::string& path) { return joined(folder_of(path), "."); };
    const bool are_kin = stem_of(p) == stem_of(q) && same_file(folder(p), folder(q));
    return p == q || same_file(p, q) || are_kin || same_file(p, folder(q)) ||
           same_file(folder(p), q);
  };
  const std::vector<std::string> of_a = places(a);
  return std::ranges::find_first_of(of_a, places(b), is_near) != of_a.end();
}

std::string database_of(gdal::Dataset* dataset) {
  std::string format = format_of(dataset);
  if (format == "PostgreSQL") {
    // Two servers do not start in the same microsecond.
    return sql_value(
        dataset,
        "SELECT extract(epoch FROM pg_postmaster_start_time()) || ' ' || current_database()");
  }
  return among(format, {"MySQL", "MSSQLSpatial", "OCI", "ODBC", "HANA"}) ? format : "";
}

std::string postgres_table_id(gdal::Dataset* dataset, const std::string& name) {
  const std::size_t dot = name.find('.');
  const std::string in_schema =
      dot == npos ? sql_name(name)
                  : cat(sql_name(name.substr(0, dot)), ".", sql_name(name.substr(dot + 1)));
  return sql_value(dataset, cat("SELECT coalesce(to_regclass(", sql_text(in_schema),
                                "), to_regclass(", sql_text(sql_name(name)), "))::oid::text"));
}

Provenance provenance_of_layer(gdal::Dataset* dataset, gdal::Layer* layer) {
  const ErrorTrap trap(nullptr);
  Provenance provenance = whole_dataset(dataset);
  const std::string name = gdal::OGR_L_GetName(layer);
  const std::string id =
      format_of(dataset) == "PostgreSQL" ? postgres_table_id(dataset, name) : name;
  name_tables(
      dataset, [&](const Table& table) { return same_ignoring_case(table.id, id); }, provenance);
  return provenance;
}

Provenance provenance_of_query(gdal::Dataset* dataset, const std::string& sql) {
  const ErrorTrap trap(nullptr);
  Provenance provenance = whole_dataset(dataset);
  const std::size_t own_files = provenance.files.size();
  add_files_named_in(sql, provenance);  // OGR's SQL can join another dataset.
  if (provenance.files.size() > own_files) return provenance;
  const std::string text = folded(sql);
  const auto is_mentioned = [&](const Table& table) {
    const std::string name = folded(table.name);
    return text.find(name.substr(0, name.find_first_of("\"'"))) != npos;  // Quotes are doubled.
  };
  name_tables(dataset, is_mentioned, provenance);
  return provenance;
}

}  // namespace hullkit::ogr::detail
