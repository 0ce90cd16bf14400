#include "write/wkt.hpp"

#include <array>

#include "base/bytes.hpp"
#include "data/geometry.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {

std::string exact_wkt(std::string_view wkb) {
  constexpr std::array<const char*, 3> names = {"POINT", "LINESTRING", "POLYGON"};
  const Geometry geometry = geometry_from_wkb(wkb);
  const bool several = number_at<std::uint32_t>(wkb, 1) % 1000 > 3;
  const bool in_rings = geometry.dimension == 2;
  std::string text =
      cat(several ? "MULTI" : "", names.at(static_cast<std::size_t>(geometry.dimension)),
          geometry.has_heights() ? " Z " : " ", several ? "(" : "", in_rings ? "(" : "");
  for (const Path& path : geometry.paths) {
    if (&path != geometry.paths.data()) text += in_rings && !path.is_hole ? "),(" : ",";
    for (std::size_t i = 0; i < path.points.size(); ++i) {
      text += cat(i == 0 ? "(" : ",", number_text(path.points[i].x), " ",
                  number_text(path.points[i].y));
      if (!path.heights.empty()) text += cat(" ", number_text(path.heights[i]));
    }
    text += ')';
  }
  return cat(text, in_rings ? ")" : "", several ? ")" : "");
}

}  // namespace hullkit::ogr::detail
