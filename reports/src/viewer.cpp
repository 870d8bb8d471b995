#include "viewer.hpp"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <map>
#include <nlohmann/json.hpp>
#include <utility>

#include "besselia/validation/parallel.hpp"
#include "images.hpp"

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
  const int size = map.size / ((map.size + detail.largest_size - 1) / detail.largest_size);
  std::array<std::uint8_t, 256> rounded{};
  for (int value = 0; value < std::ssize(rounded); ++value) {
    rounded[value] = static_cast<std::uint8_t>(value);
    if (const auto* heat = map.heatmap;
        heat != nullptr && value > level::first_error && value < heat->scale.top()) {
      // Upwards, in steps from the limit, so that no cell changes sides.
      const int anchor = heat->last_level_within();
      const int short_by =
          ((anchor - value) % detail.level_step + detail.level_step) % detail.level_step;
      rounded[value] = static_cast<std::uint8_t>(std::min(value + short_by, heat->scale.top()));
    }
  }
  std::vector<std::uint8_t> cells(static_cast<std::size_t>(size) * size);
  // One of the cells that it covers speaks for each, as their worst would be darker. Faults all do.
  const auto speaks = [&](int line) { return line * size % map.size < size; };
  const int last_within = map.heatmap != nullptr ? map.heatmap->last_level_within() : 0;
  for (int row = 0; row < map.size; ++row) {
    for (int column = 0; column < map.size; ++column) {
      if (const auto value = map.cells[row * map.size + column];
          value > last_within || (speaks(row) && speaks(column))) {
        auto& coarse = cells[row * size / map.size * size + column * size / map.size];
        coarse = std::max(coarse, rounded[value]);
      }
    }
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
    // Errors are noise, and hardly compress: in base 64 a cell takes most of a byte.
    if (std::exchange(all_cells, 0) > bytes + bytes / 2) {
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

nlohmann::json scale_of(const validation::Heatmap& map) {
  auto marks = nlohmann::json::array();
  for (const auto& [value, source] : map.marks) {
    marks.push_back({value, limit_word(source)});
  }
  return {{"lowest", map.scale.lowest},       {"highest", map.scale.highest},
          {"decades", decades_of(map.scale)}, {"first", validation::level::first_error},
          {"top", map.scale.top()},           {"perDecade", map.scale.per_decade()},
          {"limit", map.limit.value_or(0)},   {"marks", std::move(marks)}};
}

/// The method of each cell, and where each is named.
nlohmann::json outline_of(const Figure& map) {
  std::vector<std::uint8_t> cells;
  std::ranges::transform(map.regions.methods, std::back_inserter(cells),
                         [](Method method) { return static_cast<std::uint8_t>(method); });
  auto names = nlohmann::json::array();
  for (const auto& [method, place] : places_of_names(map.plane, map.regions)) {
    names.push_back({static_cast<int>(method), place.across, place.up});
  }
  return {{"cells", picture_of(map.regions.size, cells)}, {"names", std::move(names)}};
}

}  // namespace

std::string data_url(const std::string& png) {
  namespace iterators = boost::archive::iterators;
  using Base64 = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
  return "data:image/png;base64," +
         std::string(Base64(png.data()), Base64(png.data() + png.size())) +
         std::string((3 - png.size() % 3) % 3, '=');
}

const Figure& first_to_show(const std::vector<Figure>& maps) {
  const auto faulty = std::ranges::find_if(maps, [&](const Figure& map) {
    return map.has_fault && (map.heatmap == nullptr) == (maps.front().heatmap == nullptr);
  });
  return faulty == maps.end() ? maps.front() : *faulty;
}

std::string viewer_data(const std::vector<Figure>& maps, const std::string& command,
                        std::size_t bytes) {
  using nlohmann::json;
  json data{{"command", command},
            {"first", &first_to_show(maps) - maps.data()},
            {"outlines", json::array()}};
  for (const auto& [level, swatch] : special_levels()) {
    data["special"][std::to_string(level)] = swatch.meaning;
  }
  for (const Method method : all_methods) {
    data["methods"][static_cast<std::size_t>(method)] = name(method);
  }
  const auto axis = [](const validation::Axis& a) { return json{a.low, a.high, a.is_log}; };
  std::map<std::vector<Method>, std::size_t> outlines;
  std::map<std::vector<Colour>, std::size_t> palettes;
  for (auto pictures = pictures_within(maps, bytes); const Figure& map : maps) {
    json entry{{"labels", map.labels},
               {"x", axis(map.plane.x)},
               {"a", axis(map.plane.a)},
               {"mirrored", map.plane.is_mirrored},
               {"turning", map.plane.has_turning_line},
               {"file", map.has_files ? map.name : ""},
               {"cells", std::move(pictures[&map - maps.data()])}};
    const auto [palette, is_new_palette] = palettes.emplace(map.palette, palettes.size());
    if (entry["palette"] = palette->second; is_new_palette) {
      data["palettes"].push_back(map.palette);
    }
    if (map.heatmap != nullptr) {
      entry["scale"] = scale_of(*map.heatmap);
      for (const auto [across, up] : lone_faults(*map.heatmap)) {
        entry["rings"].push_back({across, up});
      }
    } else {
      entry["classes"] = map.classes;
    }
    for (const auto& [place, offset, number, is_faint] : map.marks) {
      entry["faults"].push_back({{"place", {place.across, place.up}},
                                 {"offset", {offset.x, offset.y}},
                                 {"number", number},
                                 {"faint", is_faint}});
    }
    if (map.regions.size > 0) {
      const auto [outline, is_new] = outlines.emplace(map.regions.methods, outlines.size());
      if (is_new) {
        data["outlines"].push_back(outline_of(map));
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
