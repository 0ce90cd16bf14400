#include <algorithm>
#include <cmath>

#include "options/option_table.hpp"

namespace hullkit::ogr::detail {

void validate(const Options& options) {
  const auto refuse = [](bool wrong, const char* reason) {
    if (wrong) throw UsageError(reason);
  };
  const Options& o = options;
  const bool planar = !o.sphere && !o.three_d;

  refuse(o.each && !o.group_by.empty(),
         "-each and -group_by cannot go together: a result is for one feature or for one group.");
  refuse(o.sphere && o.three_d,
         "-sphere and -3d cannot go together: one is a hull on the globe, the other in space.");
  refuse(!planar && o.shape != Shape::hull,
         "-shape cannot go with -sphere or -3d: the other shapes are defined in the plane only.");
  refuse(!planar && o.algorithm != Algorithm::automatic,
         "-algorithm cannot go with -sphere or -3d: it chooses among planar algorithms.");
  refuse(o.three_d && !o.percent.empty(),
         "-percent cannot go with -3d: a home range is defined on a surface.");
  refuse(o.three_d && o.buffer != 0, "-buffer cannot go with -3d: it grows a shape on a surface.");
  refuse((o.ratio || o.holes) && o.shape != Shape::concave,
         "-ratio and -holes need -shape concave.");
  refuse(o.ratio && !(*o.ratio >= 0 && *o.ratio <= 1), "-ratio must be from 0 to 1.");
  refuse(!(o.buffer >= 0 && std::isfinite(o.buffer)),
         "-buffer must not be negative: the result would not cover its points.");
  refuse(!std::ranges::all_of(o.percent, [](double p) { return p > 0 && p <= 100; }),
         "each level of -percent must be above 0 and at most 100.");

  refuse(!o.sql.empty() && !o.layer.empty(),
         "-sql and a layer's name cannot go together: name the layer in the statement.");
  refuse(o.sql.empty() && !o.dialect.empty(), "-dialect needs -sql.");
  refuse(!o.s_srs.empty() && o.t_srs.empty(), "-s_srs needs -t_srs. To assign a CRS, use -a_srs.");
  refuse(!o.s_srs.empty() && !o.a_srs.empty(),
         "-a_srs and -s_srs cannot go together: both give the source's CRS.");
  refuse(o.x.empty() && !o.y.empty(), "-y needs -x.");
  refuse(!o.z.empty() && !o.three_d, "-z needs -3d.");
  refuse(o.spat && !((*o.spat)[0] <= (*o.spat)[2] && (*o.spat)[1] <= (*o.spat)[3]),
         "-spat takes xmin ymin xmax ymax, in that order.");
  refuse(o.overwrite && o.append, "-overwrite and -append cannot go together.");
}

}  // namespace hullkit::ogr::detail
