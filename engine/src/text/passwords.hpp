#pragma once

#include <string>

namespace hullkit::ogr::detail {

/// `text` with *** for each password of a connection string or a URL in it.
std::string without_passwords(std::string text);

}  // namespace hullkit::ogr::detail
