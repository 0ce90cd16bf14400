#include "write/wkt.hpp"

#include <type_traits>
#include <utility>

#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

void append_coordinates(const OGRGeometry& geometry, std::string& text);

template <typename Parts>
void append_list(const Parts& parts, std::string& text) {
  char before = '(';
  for (const auto& part : parts) {
    text += std::exchange(before, ',');
    if constexpr (std::is_pointer_v<std::remove_cvref_t<decltype(part)>>) {
      append_coordinates(*part, text);
    } else {
      append_coordinates(part, text);
    }
  }
  text += ')';
}

void append_coordinates(const OGRGeometry& geometry, std::string& text) {
  const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
  if (type == wkbLineString) return append_list(*geometry.toLineString(), text);
  if (type == wkbPolygon) return append_list(*geometry.toPolygon(), text);
  if (type != wkbPoint) return append_list(*geometry.toGeometryCollection(), text);
  const OGRPoint& p = *geometry.toPoint();
  text += cat(number_text(p.getX()), " ", number_text(p.getY()));
  if (p.Is3D() != 0) text += cat(" ", number_text(p.getZ()));
}

}  // namespace

std::string exact_wkt(const OGRGeometry& geometry) {
  const bool is_point = geometry.getDimension() == 0;
  std::string text =
      cat(geometry.getGeometryName(), geometry.Is3D() != 0 ? " Z " : " ", is_point ? "(" : "");
  append_coordinates(geometry, text);
  return is_point ? text + ")" : text;
}

}  // namespace hullkit::ogr::detail
