#include "write/postgres.hpp"

#include "gdal/provenance.hpp"
#include "gdal/sql.hpp"

namespace hullkit::ogr::detail {

std::string laundered(std::string_view name) {
  std::string plain = ascii_lower(name);
  for (char& c : plain) c = c == '-' || c == '#' || c == '\'' ? '_' : c;
  return plain;
}

void examine_postgres(gdal::Dataset* dataset, const Options& options, Target& target) {
  const OptionList given(options.layer_options);
  std::string table = target.layer;
  std::string schema = sql_value(dataset, "SELECT current_schema()::text");
  if (const std::size_t dot = table.find('.');
      dot != npos && given.is_on("EXTRACT_SCHEMA_FROM_LAYER_NAME", true)) {
    schema = table.substr(0, dot);
    table.erase(0, dot + 1);
  }
  schema = given.find("SCHEMA").value_or(schema);
  if (given.is_on("LAUNDER", true) && postgres_table_id(dataset, cat(schema, ".", table)).empty())
    table = laundered(table);
  target.layer = cat(schema, ".", table);
  target.layer_id = postgres_table_id(dataset, target.layer);
  target.layer_is_view =
      !target.layer_id.empty() &&
      !among(
          sql_value(dataset, "SELECT relkind::text FROM pg_class WHERE oid = " + target.layer_id),
          {"r", "p"});
}

void with_namesakes_aside(gdal::Dataset* dataset, const Target& target,
                          const std::function<void()>& create) {
  const SqlRows namesakes =
      run_sql(dataset, cat("SELECT nspname::text, relname::text, 'hullkit_' || c.oid "
                           "FROM pg_class AS c JOIN pg_namespace AS n ON n.oid = relnamespace "
                           "WHERE relkind IN ('r', 'p', 'v', 'm') AND "
                           "lower(nspname || '.' || relname) = lower(",
                           sql_text(target.layer), ")"));
  const auto rename = [&](std::size_t from, std::size_t to) {
    for (const std::vector<std::string>& names : namesakes)
      run_sql(dataset, cat("ALTER TABLE ", sql_name(names.at(0)), ".", sql_name(names.at(from)),
                           " RENAME TO ", sql_name(names.at(to))));
  };
  rename(1, 2);
  create();
  rename(2, 1);
}

void drop_postgres_table(gdal::Dataset* dataset, const Target& target) {
  run_sql(dataset, "DROP TABLE " + sql_value(dataset, cat("SELECT ", target.layer_id,
                                                          "::oid::regclass::text")));
}

}  // namespace hullkit::ogr::detail
