#pragma once

#include <gdal_priv.h>

#include <span>
#include <string>

#include "base/monitor.hpp"
#include "data/report.hpp"
#include "data/rows.hpp"

namespace hullkit::ogr::detail {

/// Writes the rows to a new layer of `dataset`, with these creation options, or to `existing`.
/// The caller sees to transactions and to closing.
void write_layer(GDALDataset& dataset, Output& output, std::span<const std::string> layer_options,
                 Monitor& monitor, Report& report, OGRLayer* existing = nullptr);

}  // namespace hullkit::ogr::detail
