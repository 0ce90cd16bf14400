#pragma once

#include <ogr_core.h>

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "data/key_buffer.hpp"
#include "data/values.hpp"

class OGRFeature;
class OGRFeatureDefn;

namespace hullkit::ogr::detail {

struct Field {
  std::string name;
  OGRFieldType type = OFTString;
  OGRFieldSubType subtype = OFSTNone;
  int width = 0;
  int precision = 0;
};

std::vector<Field> fields_of(const OGRFeatureDefn& definition);
std::vector<std::string> names_of(std::span<const Field> fields);

/// "TYPE=name", as the C interface writes a field.
std::string declaration_of(const Field& field);
Field parse_declaration(std::string_view declaration);

/// Appends the value of a feature's field.
void pack_field(KeyBuffer& out, const OGRFeature& feature, int index);

/// The reverse of `pack_field`. Text must be followed by a NUL, as it is where it is packed.
void set_field(OGRFeature& feature, int index, const Value& value);

}  // namespace hullkit::ogr::detail
