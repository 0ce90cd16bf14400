// A text table, from its bytes to its rows. The size picks the options.

#include <hullkit/ogr.hpp>
#include <string>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  namespace ogr = hullkit::ogr;
  static const std::vector<ogr::Options> choices = {
      {.a_srs = "NONE", .group_by = {"k"}, .threads = 1},
      {.a_srs = "+proj=longlat +ellps=WGS84", .each = true, .threads = 1},
      {.where = "k IS NOT NULL", .a_srs = "NONE", .three_d = true, .threads = 1},
      {.a_srs = "NONE", .shape = ogr::Shape::triangle, .threads = 1},
      {.open_options = {"HEADER=NO", "QUOTE=NONE"}, .x = "field_2", .threads = 1},
      {.shape = ogr::Shape::concave, .holes = true, .threads = 1},
  };
  std::string text(data, size);
  VSIFCloseL(
      VSIFileFromMemBuffer("/vsimem/t.csv", reinterpret_cast<GByte*>(text.data()), size, FALSE));
  try {
    ogr::compute("/vsimem/t.csv", choices[size % choices.size()]);
  } catch (const ogr::Error&) {  // A clear refusal is a right answer
  }
  VSIUnlink("/vsimem/t.csv");
  return 0;
}
