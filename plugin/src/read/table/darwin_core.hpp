#pragma once

#include <optional>
#include <string>

#include "read/table/layout.hpp"

namespace hullkit::ogr::detail {

/// What the meta.xml of a Darwin Core Archive says of its core table.
struct DarwinCore {
  std::string file;
  std::string encoding;
  DeclaredLayout layout;
};

/// Nothing if `xml` is no such description. Throws, naming `owner`, if it is one that cannot be
/// used.
std::optional<DarwinCore> read_darwin_core(const std::string& xml, const std::string& owner);

}  // namespace hullkit::ogr::detail
