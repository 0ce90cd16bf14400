// Gift wrapping (Chand and Kapur 1970): start from one edge of the hull, and about each edge that
// has a face on one side only, turn a plane until all points are below it. O(n h).

#include "space/algorithms.hpp"
#include "space/wrapping.hpp"

namespace hullkit::detail {

Surface gift_wrapping(const Perturbed& points) {
  const auto by_asking_all = [&](DirectedEdge edge) {
    Pivot pivot = {points, edge};
    for (Surface::Index p = 0; p < points.size(); ++p) pivot.offer(p);
    return pivot.best;
  };
  return wrap(points, SIZE_MAX, by_asking_all).value_or(Surface());
}

}  // namespace hullkit::detail
