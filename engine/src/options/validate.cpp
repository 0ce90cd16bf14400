#include <algorithm>
#include <cmath>

#include "options/option_table.hpp"
#include "shapes/shape_kind.hpp"

namespace hullkit::ogr::detail {

void validate(const Options& options) {
  const Options& o = options;
  for (const ShapeKind& kind : shape_kinds()) {
    if (kind.check != nullptr) kind.check(o);
  }
  refuse(o.each && !o.group_by.empty(),
         "-each and -group_by cannot go together: a result is for one feature or for one group.");
  refuse(o.ground && o.planar, "-ground and -planar cannot go together.");
  refuse(!(o.buffer >= 0 && std::isfinite(o.buffer)),
         "-buffer must not be negative: the result would not cover its points.");
  refuse(!std::ranges::all_of(o.percent, [](double p) { return p > 0 && p <= 100; }),
         "each level of -percent must be above 0 and at most 100.");

  refuse(!o.sql.empty() && !o.layer.empty(),
         "-sql and a layer's name cannot go together: name the layer in the statement.");
  refuse(o.all_layers && !(o.sql.empty() && o.layer.empty()),
         "-all_layers cannot go with -sql or a layer's name.");
  refuse(o.sql.empty() && !o.dialect.empty(), "-dialect needs -sql.");
  refuse(!o.s_srs.empty() && o.t_srs.empty(), "-s_srs needs -t_srs. To assign a CRS, use -a_srs.");
  refuse(!o.s_srs.empty() && !o.a_srs.empty(),
         "-a_srs and -s_srs cannot go together: both give the source's CRS.");
  refuse(o.x.empty() && !o.y.empty(), "-y needs -x.");
  refuse(o.spat && !((*o.spat)[0] <= (*o.spat)[2] && (*o.spat)[1] <= (*o.spat)[3]),
         "-spat takes xmin ymin xmax ymax, in that order.");
  refuse(!o.spat_srs.empty() && !o.spat, "-spat_srs needs -spat.");
  refuse(!(o.segmentize >= 0), "-segmentize must not be negative.");
  refuse(o.overwrite && o.append, "-overwrite and -append cannot go together.");
}

}  // namespace hullkit::ogr::detail
