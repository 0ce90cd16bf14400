#pragma once

// Owners for what GDAL hands out through its C interface.

#include <cpl_conv.h>
#include <cpl_string.h>
#include <cpl_vsi.h>

#include <memory>
#include <span>
#include <string>

namespace hullkit::ogr::detail {

struct CplFree {
  void operator()(void* memory) const { VSIFree(memory); }
};
template <typename T>
using CplPointer = std::unique_ptr<T, CplFree>;

struct VsiClose {
  void operator()(VSILFILE* file) const { static_cast<void>(VSIFCloseL(file)); }
};
using VsiFile = std::unique_ptr<VSILFILE, VsiClose>;

inline CPLStringList string_list(std::span<const std::string> strings) {
  CPLStringList list;
  for (const std::string& text : strings) list.AddString(text.c_str());
  return list;
}

}  // namespace hullkit::ogr::detail
