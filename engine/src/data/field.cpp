#include "data/field.hpp"

#include <cpl_string.h>
#include <ogr_feature.h>

#include <cstdlib>
#include <hullkit/ogr.hpp>

#include "gdal/handles.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

/// ISO 8601, always with milliseconds so that times sort as text.
std::string time_text(const OGRField& field, OGRFieldType type) {
  const auto& t = field.Date;
  std::string text;
  if (type != OFTTime) text = CPLSPrintf("%04d-%02d-%02d", t.Year, t.Month, t.Day);
  if (type == OFTDate) return text;
  text += CPLSPrintf("%s%02d:%02d:%06.3f", text.empty() ? "" : "T", t.Hour, t.Minute, t.Second);
  const int minutes_east = (t.TZFlag - 100) * 15;
  if (type == OFTTime || t.TZFlag <= 1) return text;
  if (minutes_east == 0) return text + "Z";
  return text + CPLSPrintf("%c%02d:%02d", minutes_east < 0 ? '-' : '+', std::abs(minutes_east) / 60,
                           std::abs(minutes_east) % 60);
}

}  // namespace

std::vector<Field> fields_of(const OGRFeatureDefn& definition) {
  std::vector<Field> fields;
  for (int i = 0; i < definition.GetFieldCount(); ++i) {
    const OGRFieldDefn& f = *definition.GetFieldDefn(i);
    fields.push_back({f.GetNameRef(), f.GetType(), f.GetSubType(), f.GetWidth(), f.GetPrecision()});
  }
  return fields;
}

std::vector<std::string> names_of(std::span<const Field> fields) {
  std::vector<std::string> names;
  for (const Field& field : fields) names.push_back(field.name);
  return names;
}

std::string declaration_of(const Field& field) {
  const bool boolean = field.type == OFTInteger && field.subtype == OFSTBoolean;
  return cat(boolean ? "Boolean" : OGR_GetFieldTypeName(field.type), "=", field.name);
}

Field parse_declaration(std::string_view declaration) {
  const std::size_t equals = declaration.find('=');
  if (equals != npos) {
    const std::string_view type = declaration.substr(0, equals);
    const std::string name(declaration.substr(equals + 1));
    if (type == "Boolean") return {name, OFTInteger, OFSTBoolean};
    for (int i = 0; i <= OFTMaxType; ++i) {
      const auto candidate = static_cast<OGRFieldType>(i);
      if (type == OGR_GetFieldTypeName(candidate)) return {name, candidate};
    }
  }
  throw UsageError(cat("a field is declared as TYPE=name, such as String=species, not ",
                       in_quotes(declaration), "."));
}

void pack_field(KeyBuffer& out, const OGRFeature& feature, int index) {
  if (!feature.IsFieldSetAndNotNullUnsafe(index)) return pack_null(out);
  const OGRField& raw = *feature.GetRawFieldRef(index);
  switch (const OGRFieldType type = feature.GetFieldDefnRef(index)->GetType()) {
    case OFTInteger:
      return pack_integer(out, raw.Integer);
    case OFTInteger64:
      return pack_integer(out, raw.Integer64);
    case OFTReal:
      return pack_real(out, raw.Real);
    case OFTString:
      return pack_text(out, raw.String);
    case OFTDate:
    case OFTTime:
    case OFTDateTime:
      return pack_text(out, time_text(raw, type));
    case OFTBinary:
      return pack_text(
          out, CplPointer<char>(CPLBinaryToHex(raw.Binary.nCount, raw.Binary.paData)).get());
    default:
      const CplPointer<char> json(feature.GetFieldAsSerializedJSon(index));
      return json ? pack_text(out, json.get()) : pack_null(out);
  }
}

void set_field(OGRFeature& feature, int index, const Value& value) {
  if (std::holds_alternative<std::monostate>(value)) return feature.SetFieldNull(index);
  const OGRFieldType type = feature.GetFieldDefnRef(index)->GetType();
  if (const auto* text = std::get_if<std::string_view>(&value)) {
    if (type != OFTBinary) return feature.SetField(index, text->data());
    int size = 0;
    const CplPointer<GByte> bytes(CPLHexToBinary(text->data(), &size));
    feature.SetField(index, size, static_cast<const void*>(bytes.get()));
  } else if (type == OFTString) {
    feature.SetField(index, text_of(value).c_str());
  } else if (const auto* real = std::get_if<double>(&value)) {
    feature.SetField(index, *real);
  } else {
    feature.SetField(index, static_cast<GIntBig>(std::get<std::int64_t>(value)));
  }
}

}  // namespace hullkit::ogr::detail
