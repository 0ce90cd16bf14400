#pragma once

#include <ogrsf_frmts.h>

#include <hullkit/ogr.hpp>
#include <string>

#include "gdal_const.hpp"

namespace hullkit::driver {

/// A read-only layer of hulls. They are computed when anything but the name is first asked for;
/// that includes the definition, since the geometry type depends on the results.
class HullLayer : public OGRLayer, public OGRGetNextFeatureThroughRaw<HullLayer> {
 public:
  HullLayer(std::string source, ogr::Options options, const std::string& name);

  const char* GetName() HULLKIT_GDAL_CONST override { return GetDescription(); }
  HULLKIT_GDAL_CONST OGRFeatureDefn* GetLayerDefn() HULLKIT_GDAL_CONST override;
  void ResetReading() override;
  DEFINE_GET_NEXT_FEATURE_THROUGH_RAW(HullLayer)
  OGRFeature* GetFeature(GIntBig id) override;
  GIntBig GetFeatureCount(int force) override;
  int TestCapability(const char* capability) HULLKIT_GDAL_CONST override;

 private:
  OGRFeature* GetNextRawFeature();  // NOLINT(readability-identifier-naming): GDAL calls it

  /// The computed rows. If that failed, null, and the error is raised anew.
  OGRLayer* rows();

  std::string source_;
  ogr::Options options_;
  GDALDatasetUniquePtr result_;
  std::string failure_;
  OGRFeatureUniquePtr no_fields_;  // Holds the definition of a layer that failed.
};

}  // namespace hullkit::driver
