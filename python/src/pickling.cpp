#include "pickling.hpp"

#include <nlohmann/json.hpp>

template <class Value>
struct nlohmann::adl_serializer<std::optional<Value>> {
  static void to_json(json& stored, const std::optional<Value>& value) {
    stored = value ? json(*value) : json();
  }
  static void from_json(const json& stored, std::optional<Value>& value) {
    value = stored.is_null() ? std::nullopt : std::optional(stored.get<Value>());
  }
};

// The binding compiles only if it names every field.
#define BESSELIA_PICKLED(Type, ...)                     \
  inline void count_fields(const Type& whole) {         \
    [[maybe_unused]] const auto& [__VA_ARGS__] = whole; \
  }                                                     \
  NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Type, __VA_ARGS__)

namespace besselia::validation {

BESSELIA_PICKLED(Point, x, a)
BESSELIA_PICKLED(Axis, low, high, is_log)
BESSELIA_PICKLED(Plane, name, x, a, is_mirrored, has_turning_line)
BESSELIA_PICKLED(ErrorScale, lowest, highest)
BESSELIA_PICKLED(RegionMap, size, methods)
BESSELIA_PICKLED(Limit, value, source)
BESSELIA_PICKLED(Heatmap, subject, quantity, plane, size, scale, limit, marks, levels, errors,
                 regions, measure)
BESSELIA_PICKLED(ClassMap, name, title, plane, size, classes, cells, regions, subject, quantity)
BESSELIA_PICKLED(WorstPoint, point, error, function, scaling, replay)
BESSELIA_PICKLED(Counts, points, over, failed, flagged, undecided, excused)
BESSELIA_PICKLED(Gaps, x, a, ratio)
BESSELIA_PICKLED(Claim, subject, domain, kind, source, limit, counts, worst, worst_finite,
                 conditioned_error, gaps, relative_away_from_zeros, share_near_zeros, wronskian,
                 coverage, verdict, reason)
BESSELIA_PICKLED(RegionRow, subject, domain, scaling, function, method, points, sampled, flagged,
                 failed, worst, p99, median, relative_away_from_zeros, share_near_zeros)
BESSELIA_PICKLED(Check, name, verdict, detail)
BESSELIA_PICKLED(Incident, subject, kind, point, detail)
BESSELIA_PICKLED(Diagnosis, subject, cause, explanation, brief)
BESSELIA_PICKLED(Extent, low, high)
BESSELIA_PICKLED(Edges, low, high)
BESSELIA_PICKLED(Example, at, given, truth)
BESSELIA_PICKLED(FoundFault, subject, points, functions, x, a, methods, kind, worst, given, truth,
                 diagnosis, is_inherited, ratio, x_edges, a_edges, ratio_edges, a_sign, scalings,
                 share, share_of, ordinary)
BESSELIA_PICKLED(SafeRectangle, x, a, limit, a_sign)
BESSELIA_PICKLED(Change, region, measure, before, after, is_worse)
BESSELIA_PICKLED(ComparisonRow, method, points, better, worse, inherited, port_error,
                 original_error)
BESSELIA_PICKLED(SampleRecord, seed, grid, hunt, thin, via, scalar, reference_bits, domains, points,
                 command, subject_command)
BESSELIA_PICKLED(BuildRecord, version, commit, compiler, flags, cpu, libraries)
BESSELIA_PICKLED(FamilyRecord, name, form, sigma, title, functions, is_of_the_paper, amplitude,
                 wronskian)
BESSELIA_PICKLED(Summary, verdict, is_of_port, is_comparison, is_of_table, names_methods,
                 names_scalings, findings, claims, checks, faults, safe, diagnoses, incidents,
                 changes, regions, omissions, notes, heatmaps, error_split, comparison,
                 comparison_maps, sample, build, family)

}  // namespace besselia::validation

namespace besselia::python {

std::string bytes_of(const validation::Summary& summary) {
  std::string bytes;
  nlohmann::json::to_cbor(summary, bytes);
  return bytes;
}

validation::Summary summary_from(const std::string& bytes) try {
  return nlohmann::json::from_cbor(bytes);
} catch (const nlohmann::json::exception&) {
  throw std::invalid_argument(
      "this result was pickled by another version of besselia, or is damaged; save() keeps one for "
      "good");
}

}  // namespace besselia::python
