#include "read/layer/geometry.hpp"

#include <ogr_geometry.h>

namespace hullkit::ogr::detail {
namespace {

class VertexCollector : public OGRDefaultConstGeometryVisitor {
 public:
  explicit VertexCollector(Batch& batch) : batch_(batch) {}

  using OGRDefaultConstGeometryVisitor::visit;

  void visit(const OGRPoint* point) override {
    if (point->IsEmpty() != 0 && !is_half_nan(*point)) return;
    batch_.points.push_back({point->getX(), point->getY()});
    if (batch_.wants_heights && point->Is3D() != 0) batch_.heights.push_back(point->getZ());
  }

  void visit(const OGRLineString* line) override {
    for (int i = 0; i < line->getNumPoints(); ++i) {
      batch_.points.push_back({line->getX(i), line->getY(i)});
      if (batch_.wants_heights && line->Is3D() != 0) batch_.heights.push_back(line->getZ(i));
    }
  }

  void visit(const OGRLinearRing* ring) override {
    const std::size_t start = batch_.points.size();
    visit(static_cast<const OGRLineString*>(ring));
    batch_.open_ring(start);
  }

 private:
  /// OGR may call such a point empty, but only two NaNs mean that.
  static bool is_half_nan(const OGRPoint& point) {
    return std::isnan(point.getX()) != std::isnan(point.getY());
  }

  Batch& batch_;
};

}  // namespace

void append_geometry(const OGRGeometry& geometry, Batch& batch) {
  VertexCollector collector(batch);
  if (geometry.hasCurveGeometry() == 0) return geometry.accept(&collector);
  constexpr double degrees_a_chord = 0.1;
  const std::unique_ptr<OGRGeometry> stroked(geometry.getLinearGeometry(degrees_a_chord));
  if (!stroked) throw Error("a curve could not be turned into line segments.");
  stroked->accept(&collector);
}

void commit_geometry(const OGRGeometry* geometry, std::int64_t id, Batch& batch) {
  if (geometry == nullptr) return batch.skip(id, Event::no_geometry);
  append_geometry(*geometry, batch);
  batch.commit(id);
}

}  // namespace hullkit::ogr::detail
