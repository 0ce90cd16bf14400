#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "data/report.hpp"
#include "data/rows.hpp"
#include "gdal/api.hpp"

namespace hullkit::ogr::detail {

/// The output's fields, changed where a format would otherwise lose a name or a value. Each change
/// is reported, and what cannot be kept is an error. `reserved` names are left to other uses.
std::vector<Field> fit_fields(Output& output, gdal::Driver* driver,
                              std::span<const std::string> reserved, Report& report);

/// Whether a spreadsheet would run this cell of a CSV file as a formula.
bool looks_like_formula(std::string_view text);

}  // namespace hullkit::ogr::detail
