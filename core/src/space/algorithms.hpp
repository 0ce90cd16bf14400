#pragma once

// The classical algorithms in space. Each takes four or more points.

#include <vector>

#include "space/perturbed.hpp"
#include "space/surface.hpp"

namespace hullkit::detail {

Surface gift_wrapping(const Perturbed& points);
Surface preparata_hong(const Perturbed& points);
Surface chan_in_space(const Perturbed& points);

struct Polytope {
  std::vector<Surface::Index> vertices;  ///< By x.
  Surface surface;
};

/// Of some `members` of the points.
Polytope preparata_hong(const Perturbed& points, std::vector<Surface::Index> members,
                        Linker& linker);

}  // namespace hullkit::detail
