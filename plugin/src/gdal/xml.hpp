#pragma once

// XML, as GDAL parses it.

#include <string>
#include <string_view>
#include <vector>

#include "gdal/api.hpp"
#include "gdal/error_trap.hpp"

namespace hullkit::ogr::detail {

namespace gdal {

/// CPLXMLNode. An attribute is a child, whose own child is its text.
struct Xml {
  int kind;
  char* value;
  Xml* next;
  Xml* child;
};

}  // namespace gdal

using XmlTree = gdal::Owned<gdal::Xml>;

/// Null if it is not XML. Names lose their prefixes.
inline XmlTree parse_xml(const std::string& text) {
  const ErrorTrap trap(nullptr);
  XmlTree tree(gdal::CPLParseXMLString(text.c_str()));
  if (tree) gdal::CPLStripXMLNamespace(tree.get(), nullptr, 1);
  return tree;
}

/// The children of this name; none if `parent` is null.
inline std::vector<gdal::Xml*> children_of(gdal::Xml* parent, std::string_view name) {
  std::vector<gdal::Xml*> found;
  for (gdal::Xml* node = parent != nullptr ? parent->child : nullptr; node != nullptr;
       node = node->next) {
    if (node->value == name) found.push_back(node);
  }
  return found;
}

}  // namespace hullkit::ogr::detail
