#pragma once

#include <memory>

#include "arrow/abi.hpp"
#include "data/rows.hpp"

namespace hullkit::ogr::detail {

/// Makes `stream` one of the finished rows: their fields, and then the geometry as GeoArrow's WKB.
/// With `with_first`, a last column has the least id among each row's features. It shares `output`,
/// and any number of streams may do so at once.
void export_rows(std::shared_ptr<const Output> output, const Host& host, bool with_first,
                 ArrowArrayStream& stream);

}  // namespace hullkit::ogr::detail
