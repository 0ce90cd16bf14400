#pragma once

// The processing module: a bounding shape for each group of features in an OGR layer.

#include <hullkit/export.h>

#include <gdal_priv.h>

#include <array>
#include <cstdint>
#include <functional>
#include <hullkit/convex_hull.hpp>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace hullkit::ogr {

enum class Shape { hull, envelope, rectangle, min_width, circle, triangle, concave };

/// What a result that is a point or a segment becomes.
enum class Degenerate { keep, null, skip };

/// Each member is the `ogrhull` option of the same name, or of the name given beside it.
struct Options {
  std::string layer{};
  std::string where{};
  std::optional<std::array<double, 4>> spat{};
  std::string sql{};
  std::string dialect{};
  std::vector<std::string> open_options{};  ///< -oo
  std::string a_srs{};
  std::string s_srs{};
  std::string t_srs{};
  std::string x{};
  std::string y{};
  std::string z{};
  std::string encoding{};

  std::vector<std::string> group_by{};
  bool each = false;
  Algorithm algorithm = Algorithm::automatic;
  Shape shape = Shape::hull;
  std::optional<double> ratio{};
  bool holes = false;
  std::vector<double> percent{};
  bool sphere = false;
  bool three_d = false;  ///< -3d
  double buffer = 0;
  Degenerate degenerate = Degenerate::keep;
  unsigned threads = 0;  ///< 0 means one for each core.

  std::string format{};          ///< -f
  std::string new_layer_name{};  ///< -nln
  bool overwrite = false;
  bool update = false;
  bool append = false;
  std::vector<std::string> dataset_options{};  ///< -dsco
  std::vector<std::string> layer_options{};    ///< -lco

  /// Called on the calling thread with the share done, from 0 to 1. If it returns false, the run
  /// throws `hullkit::Cancelled` and writes nothing.
  std::function<bool(double)> progress{};
};

/// The source cannot be read, or the destination cannot be written. The text names the cause.
class HULLKIT_API Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An option is unknown, has a wrong value, or cannot go with another.
class HULLKIT_API UsageError : public Error {
 public:
  using Error::Error;
};

/// Sets an option from text, such as ("GROUP_BY", "a,b"). The name is that of the command's flag,
/// in any letter case. An option that holds a list is added to. Throws `UsageError`.
HULLKIT_API void set_option(Options& options, std::string_view name, std::string_view value);

struct Summary {
  std::uint64_t features_read = 0;     ///< Those skipped included.
  std::uint64_t features_skipped = 0;  ///< For want of usable coordinates.
  std::uint64_t rows_written = 0;
  std::uint64_t rows_skipped = 0;  ///< By `Degenerate::skip`.
  std::string unit;                ///< Of the measures; empty if the CRS is unknown.
  std::vector<std::string> warnings;
  std::string text;  ///< All this in one line, with whatever was assumed.
};

/// Reads `source` and writes the shapes to `destination`, which a failed run leaves as it was.
///
/// An open layer is read from its start, through its own filters, and must not be used by another
/// thread meanwhile. Throws `Error` or `hullkit::Cancelled`. Separate runs may overlap in time.
HULLKIT_API Summary run(const std::string& destination, const std::string& source,
                        const Options& options = {});
HULLKIT_API Summary run(const std::string& destination, OGRLayer& source,
                        const Options& options = {});

struct Result {
  GDALDatasetUniquePtr dataset;  ///< In memory, with one layer.
  Summary summary;
};

/// As `run`, but the rows stay in memory.
HULLKIT_API Result compute(const std::string& source, const Options& options = {});
HULLKIT_API Result compute(OGRLayer& source, const Options& options = {});

}  // namespace hullkit::ogr
