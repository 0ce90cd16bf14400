#include "support/peers.hpp"

#include <libqhull_r/qhull_ra.h>

#include <algorithm>
#include <stdexcept>
#include <string>
#include <tuple>

namespace hullkit::test {
namespace {

GEOSCoordSequence* sequence_of(std::span<const Point> points) {
  return GEOSCoordSeq_copyFromBuffer_r(geos(), &points[0].x, static_cast<unsigned>(points.size()),
                                       0, 0);
}

}  // namespace

GEOSContextHandle_t geos() {
  static GEOSContextHandle_t context = GEOS_init_r();
  return context;
}

GeosGeometry geos_path(std::span<const Point> points) {
  return GeosGeometry(points.size() == 1
                          ? GEOSGeom_createPoint_r(geos(), sequence_of(points))
                          : GEOSGeom_createLineString_r(geos(), sequence_of(points)));
}

GeosGeometry geos_polygon(std::span<const Point> closed_ring) {
  GEOSGeometry* const shell = GEOSGeom_createLinearRing_r(geos(), sequence_of(closed_ring));
  if (shell == nullptr) throw std::invalid_argument("not a ring");
  return GeosGeometry(GEOSGeom_createPolygon_r(geos(), shell, nullptr, 0));
}

GeosGeometry geos_polygon_with_holes(std::span<const std::vector<Point>> closed_rings) {
  std::vector<GEOSGeometry*> rings;
  for (const std::vector<Point>& ring : closed_rings)
    rings.push_back(GEOSGeom_createLinearRing_r(geos(), sequence_of(ring)));
  return GeosGeometry(GEOSGeom_createPolygon_r(geos(), rings.at(0), rings.data() + 1,
                                               static_cast<unsigned>(rings.size() - 1)));
}

std::vector<Point> geos_hull(std::span<const Point> points) {
  const GeosGeometry hull(GEOSConvexHull_r(geos(), geos_path(points).get()));
  const bool is_polygon = GEOSGeomTypeId_r(geos(), hull.get()) == GEOS_POLYGON;
  const GEOSCoordSequence* const sequence = GEOSGeom_getCoordSeq_r(
      geos(), is_polygon ? GEOSGetExteriorRing_r(geos(), hull.get()) : hull.get());
  unsigned size = 0;
  GEOSCoordSeq_getSize_r(geos(), sequence, &size);
  std::vector<Point> ring(size);
  GEOSCoordSeq_copyToBuffer_r(geos(), sequence, &ring[0].x, 0, 0);
  if (is_polygon) ring.pop_back();
  std::ranges::reverse(ring);  // GEOS's runs clockwise.
  std::ranges::rotate(
      ring, std::ranges::min_element(ring, {}, [](Point p) { return std::pair(p.x, p.y); }));
  return ring;
}

double geos_min_width(std::span<const Point> points) {
  const GeosGeometry line(GEOSMinimumWidth_r(geos(), geos_path(points).get()));
  double length = 0;
  GEOSLength_r(geos(), line.get(), &length);
  return length;
}

double geos_min_radius(std::span<const Point> points) {
  double radius = 0;
  const GeosGeometry circle(
      GEOSMinimumBoundingCircle_r(geos(), geos_path(points).get(), &radius, nullptr));
  return radius;
}

QhullResult qhull(std::span<const Point3> points) {
  const auto state = std::make_unique<qhT>();
  qhT* const qh = state.get();
  qh_zero(qh, stderr);
  std::string command = "qhull";
  // Qhull takes the points as writable, but writes to them only if asked to scale them.
  if (qh_new_qhull(qh, 3, static_cast<int>(points.size()), const_cast<double*>(&points[0].x), False,
                   command.data(), nullptr, stderr) != 0) {
    throw std::runtime_error("Qhull failed");
  }
  qh_getarea(qh, qh->facet_list);
  QhullResult result = {{}, qh->totarea, qh->totvol};
  for (const vertexT* v = qh->vertex_list; v->next != nullptr; v = v->next) {
    result.vertices.push_back({v->point[0], v->point[1], v->point[2]});
  }
  std::ranges::sort(result.vertices, {}, [](Point3 p) { return std::tuple(p.x, p.y, p.z); });
  qh_freeqhull(qh, False);
  int blocks = 0;
  int bytes = 0;
  qh_memfreeshort(qh, &blocks, &bytes);
  return result;
}

}  // namespace hullkit::test
