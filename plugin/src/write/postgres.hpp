#pragma once

// PostgreSQL as a destination. GDAL takes "Hulls" and hulls for one table, and drops a table with
// all that depends on it, so tables are found and dropped here.

#include <functional>
#include <string>

#include "write/target.hpp"

namespace hullkit::ogr::detail {

/// A name as GDAL changes it for PostgreSQL.
std::string laundered(std::string_view name);

/// Sets the target's layer to the table of exactly that name if there is one, and else to the
/// name that GDAL will give it.
void examine_postgres(gdal::Dataset* dataset, const Options& options, Target& target);

/// Calls `create` while any table whose name differs from the target's only in letter case has
/// another, since GDAL would refuse. No other connection sees that, as it is within the
/// transaction.
void with_namesakes_aside(gdal::Dataset* dataset, const Target& target,
                          const std::function<void()>& create);

/// Fails, to the caller's `ErrorTrap`, if a view or a key depends on it.
void drop_postgres_table(gdal::Dataset* dataset, const Target& target);

}  // namespace hullkit::ogr::detail
