#pragma once

#include <string>

namespace hullkit::command {

/// Throws `ogr::UsageError`, with the way to do it, if `flag` is one of ogr2ogr's that ogrhull
/// lacks.
void refuse_if_foreign(const std::string& flag);

}  // namespace hullkit::command
