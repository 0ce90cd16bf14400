#pragma once

// PostgreSQL as a destination. GDAL takes "Hulls" and hulls for one table, and drops a table with
// all that depends on it, so tables are found and dropped here.

#include <string>

#include "write/target.hpp"

namespace hullkit::ogr::detail {

/// A name as GDAL changes it for PostgreSQL.
std::string laundered(std::string_view name);

/// Sets the target's layer to the table of exactly that name if there is one, and else to the
/// name that GDAL will give it.
void examine_postgres(gdal::Dataset* dataset, const Options& options, Target& target);

/// Fails, to the caller's `ErrorTrap`, if a view or a key depends on it.
void drop_postgres_table(gdal::Dataset* dataset, const Target& target);

}  // namespace hullkit::ogr::detail
