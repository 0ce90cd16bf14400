// Whatever WKB we accept, OGR must read as the same points.

#include "read/layer/geometry.hpp"

#include <ogr_geometry.h>

#include <cstdlib>
#include <cstring>

#include "gdal/error_trap.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  namespace detail = hullkit::ogr::detail;
  detail::Batch ours = {.wants_heights = size % 2 == 0};

  if (!detail::append_wkb({data, size}, ours)) return 0;

  const detail::ErrorTrap trap(nullptr);
  OGRGeometry* parsed = nullptr;
  OGRGeometryFactory::createFromWkb(data, nullptr, &parsed, size);
  const std::unique_ptr<OGRGeometry> geometry(parsed);
  if (!geometry) std::abort();
  // Without heights, since OGR gives a height of 0 to the flat parts of a mixed collection.
  detail::Batch theirs;
  detail::append_geometry(*geometry, theirs);
  ours = {};
  detail::append_wkb({data, size}, ours);
  ours.commit(0);
  theirs.commit(0);
  if (ours.points != theirs.points) std::abort();
  return 0;
}
