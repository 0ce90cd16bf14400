// Whatever WKB we accept, OGR must read as the same points.

#include "gdal/geometry.hpp"

#include <cstdlib>
#include <cstring>

#include "gdal/error_trap.hpp"
#include "input/wkb.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  namespace detail = hullkit::ogr::detail;
  detail::Batch ours = {.wants_heights = size % 2 == 0};

  if (!detail::append_wkb({data, size}, ours)) return 0;

  const detail::ErrorTrap trap(nullptr);
  const detail::OgrGeometry geometry = detail::ogr_from_wkb({data, size});
  if (!geometry) std::abort();
  // Without heights, since OGR gives a height of 0 to the flat parts of a mixed collection.
  detail::Batch theirs;
  detail::append_geometry(geometry.get(), theirs);
  ours = {};
  detail::append_wkb({data, size}, ours);
  ours.commit(0);
  theirs.commit(0);
  if (ours.points != theirs.points) std::abort();
  return 0;
}
