// A checksum guards against damage, but not against a file that another program wrote. These tests
// keep what a shard holds within the bounds that the rest of the suite relies on.
#pragma once

#include <sstream>
#include <stdexcept>
#include <utility>

#include "../judging/tally.hpp"
#include "../layout.hpp"
#include "besselia/validation/request.hpp"

namespace besselia::validation::detail {

/// Throws std::invalid_argument, with the name of the part that is not sound.
inline void require_sound(bool is_sound, const char* part) {
  if (!is_sound) {
    throw std::invalid_argument(part);
  }
}

template <class Choices, class Choice>
bool is_a_choice(const Choice& choice, const Choices& choices) {
  return std::ranges::count(choices, choice) > 0;
}

/// Arb aborts on a ball that it did not write: four hexadecimal numbers, in which a mantissa of 0
/// goes with the code of a zero, an infinity or a NaN, and that of the radius has at most 30 bits.
inline bool is_dump_of_a_ball(const std::string& text) {
  constexpr std::size_t longest_exponent = 300;  // That of K at the largest x has 257 digits.
  std::array<std::string, 4> words;
  std::istringstream(text) >> words[0] >> words[1] >> words[2] >> words[3];
  const auto is_integer = [](const std::string& word) {
    const std::string digits = word.substr(word.starts_with('-') ? 1 : 0);
    return word == "0" || (!digits.empty() && digits[0] != '0' &&
                           digits.find_first_not_of("0123456789abcdef") == std::string::npos);
  };
  const auto& [middle, exponent, radius, radius_exponent] = words;
  return text == middle + ' ' + exponent + ' ' + radius + ' ' + radius_exponent &&
         std::ranges::all_of(words, is_integer) && radius[0] != '-' &&
         std::pair(radius.size(), radius[0]) <= std::pair(std::size_t{8}, '3') &&
         std::max(exponent.size(), radius_exponent.size()) <= longest_exponent &&
         (middle != "0" || is_a_choice(exponent, std::array{"0", "-1", "-2", "-3"})) &&
         (radius != "0" || is_a_choice(radius_exponent, std::array{"0", "-1"}));
}

/// The options that ask for each domain must be ones that `audit` accepts.
inline void require_sound(const AuditRequest& request) {
  const Settings& settings = request.settings;
  const FamilyRecord& family = settings.family->record();
  require_sound(!settings.domains.empty() && is_a_choice(settings.route, reference::all_routes),
                "the settings");
  for (const Domain& domain : settings.domains) {
    SampleOptions options;
    options.x_range = {domain.x_min, domain.x_max};
    options.a_range = {domain.a_min, domain.a_max};
    options.tolerance = domain.limit;
    options.grid = settings.grid;
    options.hunt = settings.hunt;
    options.route = settings.route;
    options.scalar = settings.scalar;
    options.family = {family.name, family.form, family.sigma};
    static_cast<void>(make_settings(options, Purpose::audit));
  }
  const auto& plans = settings.family->traits().plans;
  const auto is_a_plan = [&](Plan plan) { return is_a_choice(plan, plans); };
  const auto is_a_target = [](Target target) { return is_a_choice(target, all_targets); };
  require_sound(!request.plans.empty() && std::ranges::all_of(request.plans, is_a_plan) &&
                    std::ranges::all_of(request.targets, is_a_target),
                "the subjects");
}

inline void require_sound(const Tally& tally, const Layout& layout) {
  const std::size_t subjects = layout.job.subjects.size();
  const auto& domains = layout.settings.domains;
  const auto is_of_the_family = [&](Scaling scaling, Quantity function) {
    return is_a_choice(scaling, layout.family.traits().scalings) &&
           is_a_choice(function, all_quantities);
  };
  const auto is_witness = [&](const Witness& witness) {
    return is_of_the_family(witness.scaling, witness.function) &&
           layout.limits.is_in_a_domain(witness.point);
  };
  const auto is_worst = [&](const Worst& worst) {
    return worst.error == Worst().error || (worst.error >= 0 && is_witness(worst.witness));
  };
  for (const auto& [key, domain] : tally.domains) {
    GapTally whole;
    whole.add(domains[0], {domains[0].x_max, domains[0].a_max});
    require_sound(key[0] < subjects && key[1] < domains.size() &&
                      (domain.gaps.bits.empty() || domain.gaps.bits.size() == whole.bits.size()),
                  "a domain");
  }
  for (const auto& [key, region] : tally.regions) {
    require_sound(key.subject < subjects && key.domain < domains.size() &&
                      is_of_the_family(key.scaling, key.function) && is_worst(region.worst) &&
                      is_worst(region.worst_finite),
                  "a region");
  }
  for (const auto& [key, witness] : tally.subsample.entries) {
    require_sound(is_witness(witness), "a true value");
  }
  for (const auto& [subject, examples] : tally.examples) {
    for (const auto& [key, example] : examples.entries) {
      require_sound(subject < subjects && is_witness(example.witness), "an example");
    }
  }
  for (const auto& [key, points] : tally.incidents) {
    require_sound(key.first < subjects && key.second <= Fault::missed_ball, "an incident");
  }
  for (const PictureRows* rows : {&tally.pictures.even, &tally.pictures.faults}) {
    for (const auto& [key, row] : *rows) {
      require_sound(std::cmp_equal(row.size(), layout.atlas.picture_size), "a row of a map");
      for (std::size_t column = 0; column < row.size(); ++column) {
        require_sound(row[column].standing <= Standing::failed, "a cell of a map");
      }
    }
  }
}

}  // namespace besselia::validation::detail
