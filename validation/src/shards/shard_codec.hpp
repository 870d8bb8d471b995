// A tally and a request as JSON values, without loss.
#pragma once

#include <boost/endian/conversion.hpp>
#include <nlohmann/json.hpp>

#include "../judging/tally.hpp"
#include "besselia/validation/pipeline.hpp"
#include "rounded_pictures.hpp"
#include "shard_checks.hpp"

template <>
struct nlohmann::adl_serializer<besselia::reference::Ball> {
  static void to_json(json& value, const besselia::reference::Ball& ball) {
    value = std::unique_ptr<char, decltype(&flint_free)>(arb_dump_str(ball), flint_free).get();
  }
  static void from_json(const json& value, besselia::reference::Ball& ball) {
    using namespace besselia::validation::detail;
    const auto text = value.get<std::string>();
    require_sound(is_dump_of_a_ball(text) && arb_load_str(ball, text.c_str()) == 0, "a ball");
  }
};

namespace besselia::validation {

NLOHMANN_JSON_SERIALIZE_ENUM(Source, {{Source::user, "user"},
                                      {Source::paper, "paper"},
                                      {Source::besselia, "besselia"}})
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Point, x, a)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Counts, points, over, failed, flagged, undecided, excused)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Domain, name, x_min, x_max, a_min, a_max, limit, source, inner)
/// A real value is a ball, and a complex one is a list of two.
inline void to_json(nlohmann::json& value, const Complex& z) {
  value = z.is_real() ? nlohmann::json(z.real) : nlohmann::json::array({z.real, z.imaginary});
}

inline void from_json(const nlohmann::json& value, Complex& z) {
  z = value.is_array() ? Complex(value.at(0).get<Ball>(), value.at(1).get<Ball>())
                       : Complex(value.get<Ball>());
}

inline void to_json(nlohmann::json& value, const Settings& settings) {
  const FamilyRecord& family = settings.family->record();
  value = {{"domains", settings.domains}, {"grid", settings.grid},   {"hunt", settings.hunt},
           {"seed", settings.seed},       {"route", settings.route}, {"scalar", settings.scalar},
           {"family", family.name},       {"form", family.form}};
  if (family.sigma) {
    value["sigma"] = *family.sigma;
  }
}

/// Formats 1 and 2 name no family.
inline void from_json(const nlohmann::json& value, Settings& settings) {
  FamilyChoice family{value.value("family", default_family_name), value.value("form", "")};
  if (value.contains("sigma")) {
    family.sigma = value.at("sigma").get<double>();
  }
  settings = {.domains = value.at("domains"),
              .grid = value.at("grid"),
              .hunt = value.at("hunt"),
              .seed = value.at("seed"),
              .route = value.at("route"),
              .scalar = value.at("scalar"),
              .family = make_family(family)};
}

inline void to_json(nlohmann::json& value, const AuditRequest& request) {
  value = {{"settings", request.settings},
           {"plans", request.plans},
           {"targets", request.targets},
           {"prepared", request.has_prepared_order}};
}

/// Format 1 had no prepared order.
inline void from_json(const nlohmann::json& value, AuditRequest& request) {
  request = {value.at("settings"), value.at("plans"), value.at("targets"),
             value.value("prepared", false)};
  detail::require_sound(request);
}

namespace detail {

template <class Key, class Value, std::size_t Capacity>
void to_json(nlohmann::json& value, const Smallest<Key, Value, Capacity>& kept) {
  value = kept.entries;
}

template <class Key, class Value, std::size_t Capacity>
void from_json(const nlohmann::json& value, Smallest<Key, Value, Capacity>& kept) {
  value.get_to(kept.entries);
}

// The files call a scaling a convention.
inline void to_json(nlohmann::json& value, const Witness& witness) {
  value = {{"point", witness.point},
           {"convention", witness.scaling},
           {"function", witness.function},
           {"truth", witness.truth}};
}

inline void from_json(const nlohmann::json& value, Witness& witness) {
  witness = {value.at("point"), value.at("convention"), value.at("function"), {}};
  value.at("truth").get_to(witness.truth);
}

inline void to_json(nlohmann::json& value, const RegionKey& key) {
  value = {{"subject", key.subject},
           {"domain", key.domain},
           {"convention", key.scaling},
           {"function", key.function},
           {"method", key.method}};
}

inline void from_json(const nlohmann::json& value, RegionKey& key) {
  key = {value.at("subject"), value.at("domain"), value.at("convention"), value.at("function"),
         value.at("method")};
}

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Worst, error, witness)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Histogram, bins)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(GapTally, bits)
// What format 1 lacks keeps its default.
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(RegionTally, worst_finite, conditioned_error,
                                                points, over, flagged, failed, near_zeros,
                                                relative_away_from_zeros, worst, histogram)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(DomainTally, gaps, counts, beyond_inner, covered,
                                                wronskian)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Example, witness, value, error, method)

/// The pictures are the bulk of a tally. A cell is its standing, counted from 1, and then the bits
/// of its error, low byte first.
inline constexpr std::size_t bytes_in_a_cell = 9;

inline nlohmann::json encode(const PictureRows& rows) {
  auto stored = nlohmann::json::array();
  for (const auto& [key, row] : rows) {
    std::vector<std::uint8_t> bytes(bytes_in_a_cell * row.size());
    for (std::size_t column = 0; column < row.size(); ++column) {
      const auto [standing, error] = row[column];
      std::uint8_t* cell = &bytes[bytes_in_a_cell * column];
      *cell = static_cast<std::uint8_t>(standing ? static_cast<int>(*standing) + 1 : 0);
      boost::endian::store_little_u64(cell + 1, std::bit_cast<std::uint64_t>(error));
    }
    stored.push_back({key, nlohmann::json::binary(std::move(bytes))});
  }
  return stored;
}

inline PictureRows decode_rows(const nlohmann::json& stored) {
  PictureRows rows;
  for (const auto& entry : stored) {
    const auto& bytes = entry.at(1).get_binary();
    ShadeRow row(bytes.size() / bytes_in_a_cell);
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (const std::uint8_t* cell = &bytes[bytes_in_a_cell * column]; *cell != 0) {
        row.raise(column, {static_cast<Standing>(*cell - 1),
                           std::bit_cast<double>(boost::endian::load_little_u64(cell + 1))});
      }
    }
    rows.emplace(entry.at(0).get<PictureRow>(), std::move(row));
  }
  return rows;
}

inline nlohmann::json encode(const Tally& tally) {
  nlohmann::json value{{"points", tally.points},       {"outside", tally.outside},
                       {"domains", tally.domains},     {"regions", tally.regions},
                       {"subsample", tally.subsample}, {"examples", tally.examples},
                       {"incidents", tally.incidents}};
  value["even"] = encode(tally.pictures.even);
  value["faults"] = encode(tally.pictures.faults);
  return value;
}

inline Tally decode_tally(const nlohmann::json& value, const Layout& layout) {
  Tally tally;
  value.at("points").get_to(tally.points);
  value.at("outside").get_to(tally.outside);
  value.at("domains").get_to(tally.domains);
  value.at("regions").get_to(tally.regions);
  for (auto& [key, region] : tally.regions) {
    if (std::isfinite(region.worst.error)) {  // Format 1 kept the one worst point.
      region.worst_finite = region.worst;
    }
  }
  value.at("subsample").get_to(tally.subsample);
  value.at("examples").get_to(tally.examples);
  value.at("incidents").get_to(tally.incidents);
  tally.pictures = value.contains("pictures")
                       ? decode_rounded_pictures(value.at("pictures"), layout)
                       : Pictures{decode_rows(value.at("even")), decode_rows(value.at("faults"))};
  require_sound(tally, layout);
  return tally;
}

}  // namespace detail
}  // namespace besselia::validation
