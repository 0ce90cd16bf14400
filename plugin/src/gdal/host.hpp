#pragma once

#include "data/host.hpp"

namespace hullkit::ogr::detail {

/// The engine's host. It binds to GDAL only when it is asked for something that needs it.
const Host& gdal_host();

}  // namespace hullkit::ogr::detail
