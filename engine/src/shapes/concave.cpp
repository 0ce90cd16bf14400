// The concave hull.

#include "regions/concave_hull.hpp"
#include "shapes/shape_kind.hpp"

namespace hullkit::ogr::detail {
namespace {

void check_concave(const Options& o) {
  refuse((o.ratio || o.holes) && o.shape != Shape::concave,
         "-ratio and -holes need -shape concave.");
  refuse(o.ratio && !(*o.ratio >= 0 && *o.ratio <= 1), "-ratio must be from 0 to 1.");
}

Figure draw_concave(const CloudView& cloud, const Drawing& how) {
  core::Watch watch(how.hull_options.cancelled);
  const core::Concavity concavity = {.ratio = how.options.ratio.value_or(0.3),
                                     .holes = how.options.holes};
  const core::Region region = core::concave_hull(cloud.points, cloud.strands, concavity, watch);
  if (region.rings.empty()) return hull_kind().draw(cloud, how);
  return finished_in_plane(figure_of(region), region.points, false, how);
}

}  // namespace

ShapeKind concave_kind() {
  return {.name = "concave", .keeps = Keeps::edges, .check = check_concave, .draw = draw_concave};
}

}  // namespace hullkit::ogr::detail
