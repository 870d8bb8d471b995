#include "viewer.hpp"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <map>
#include <nlohmann/json.hpp>
#include <utility>

#include "besselia/validation/parallel.hpp"

namespace besselia::reports::detail {
namespace {

/// How much detail the maps keep.
struct Detail {
  int largest_size;
  int level_step;
};

/// The red channel of each pixel is the cell's value.
std::string picture_of(int size, std::span<const std::uint8_t> cells) {
  std::vector<Colour> reds(256);
  for (Colour value = 0; value < reds.size(); ++value) {
    reds[value] = value << 16U;
  }
  return data_url(indexed_png(size, cells, reds));
}

std::string coarse_picture_of(const Figure& map, Detail detail) {
  namespace level = validation::level;
  const int size = std::min(map.size, detail.largest_size);
  std::array<std::uint8_t, 256> rounded{};
  for (int value = 0; value < std::ssize(rounded); ++value) {
    rounded[value] = static_cast<std::uint8_t>(value);
    if (const auto* heat = map.heatmap;
        heat != nullptr && value > level::first_error && value < heat->scale.top()) {
      // Upwards, in steps from the limit, so that no cell changes sides.
      const int anchor = heat->limit ? heat->scale.level_of(*heat->limit) : heat->scale.top();
      const int short_by =
          ((anchor - value) % detail.level_step + detail.level_step) % detail.level_step;
      rounded[value] = static_cast<std::uint8_t>(std::min(value + short_by, heat->scale.top()));
    }
  }
  std::vector<std::uint8_t> cells(static_cast<std::size_t>(size) * size);
  for (int cell = 0; cell < map.size * map.size; ++cell) {
    auto& coarse =
        cells[cell / map.size * size / map.size * size + cell % map.size * size / map.size];
    coarse = std::max(coarse, rounded[map.cells[cell]]);
  }
  return picture_of(size, cells);
}

std::vector<std::string> pictures_within(const std::vector<Figure>& maps, std::size_t bytes) {
  std::vector<std::string> pictures(maps.size());
  constexpr std::array<Detail, 6> details{
      {{512, 2}, {256, 2}, {256, 4}, {128, 4}, {64, 4}, {32, 4}}};
  std::size_t all_cells = 0;
  for (const Detail detail : details) {
    for (const Figure& map : maps) {
      all_cells += map.heatmap != nullptr ? std::min(map.size, detail.largest_size) *
                                                std::min(map.size, detail.largest_size)
                                          : 0;
    }
    constexpr std::size_t most_cells_in_a_byte = 3;  // Errors are noise, and hardly compress.
    if (std::exchange(all_cells, 0) > most_cells_in_a_byte * bytes) {
      continue;
    }
    validation::parallel_for(
        maps.size(), [&](std::size_t i) { pictures[i] = coarse_picture_of(maps[i], detail); });
    std::size_t total = 0;
    for (const std::string& picture : pictures) {
      total += picture.size();
    }
    if (total <= bytes) {
      break;
    }
  }
  return pictures;
}

}  // namespace

std::string data_url(const std::string& png) {
  namespace iterators = boost::archive::iterators;
  using Base64 = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
  return "data:image/png;base64," +
         std::string(Base64(png.data()), Base64(png.data() + png.size())) +
         std::string((3 - png.size() % 3) % 3, '=');
}

std::string viewer_data(const std::vector<Figure>& maps, const std::string& command,
                        std::size_t bytes) {
  using nlohmann::json;
  json data{{"command", command},
            {"within", within_ramp},
            {"over", over_ramp},
            {"outlines", json::array()}};
  for (const auto& [level, swatch] : special_levels()) {
    data["special"][std::to_string(level)] = {swatch.colour, swatch.meaning};
  }
  for (const Method method : all_methods) {
    data["methods"][static_cast<std::size_t>(method)] = name(method);
  }
  const auto axis = [](const validation::Axis& a) { return json{a.low, a.high, a.is_log}; };
  std::map<std::vector<Method>, std::size_t> outlines;
  for (auto pictures = pictures_within(maps, bytes); const Figure& map : maps) {
    json entry{{"labels", map.labels},
               {"x", axis(map.plane.x)},
               {"a", axis(map.plane.a)},
               {"mirrored", map.plane.is_mirrored},
               {"file", map.has_files ? map.name : ""},
               {"cells", std::move(pictures[&map - maps.data()])}};
    if (const auto* heat = map.heatmap) {
      entry["scale"] = {
          {"lowest", heat->scale.lowest},
          {"first", validation::level::first_error},
          {"top", heat->scale.top()},
          {"perDecade", heat->scale.per_decade()},
          {"lastWithin", heat->limit ? heat->scale.level_of(*heat->limit) : heat->scale.top()},
          {"limit", heat->limit.value_or(0)}};
    } else {
      entry["classes"] = map.classes;
      entry["palette"] = map.palette;
    }
    if (map.regions.size > 0) {
      const auto [outline, is_new] = outlines.emplace(map.regions.methods, outlines.size());
      if (is_new) {
        std::vector<std::uint8_t> cells;
        std::ranges::transform(map.regions.methods, std::back_inserter(cells),
                               [](Method method) { return static_cast<std::uint8_t>(method); });
        data["outlines"].push_back(picture_of(map.regions.size, cells));
      }
      entry["outline"] = outline->second;
    }
    data["maps"].push_back(std::move(entry));
  }
  std::string text;
  for (const char c : data.dump(-1, ' ', true, json::error_handler_t::replace)) {
    if (c == '<') {
      text += "\\u003c";
    } else {
      text += c;
    }
  }
  return text;
}

}  // namespace besselia::reports::detail
