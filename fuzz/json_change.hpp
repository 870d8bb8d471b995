// Most changes to the bytes of JSON or CBOR only break its syntax. This changes one value instead.
#pragma once

#include <cstdint>
#include <nlohmann/json.hpp>
#include <random>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's own change of bytes.
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t room);

namespace besselia::fuzz {

/// Goes down from the top at random, so that a long list of zeros weighs no more than one key.
inline void change_a_value(nlohmann::json& top, std::minstd_rand& random) {
  using nlohmann::json;
  json* value = &top;
  while (value->is_structured() && !value->empty() && (value == &top || random() % 16 != 0)) {
    value = &*std::next(value->begin(), static_cast<std::ptrdiff_t>(random() % value->size()));
  }
  static const json oddities = json::parse(R"([0, 1, 2, 4, 9, 255, -1, 2147483647, 4294967296,
      -0.5, 5e-324, 1e-300, 99999.5, 1e308, -1e308, null, true, "", "ki", [], {}])");
  if (value->is_string() && !value->get_ref<std::string&>().empty() && random() % 4 != 0) {
    auto& text = value->get_ref<std::string&>();
    text[random() % text.size()] = static_cast<char>(' ' + random() % ('~' - ' '));
  } else {
    *value = oddities[random() % oddities.size()];
  }
}

/// The work of a custom mutator. `change` gives a new input for the old, and may throw if that is
/// malformed. Then, and at times anyway, the bytes are changed.
template <std::invocable<std::string_view, std::minstd_rand&> Change>
std::size_t mutate(std::uint8_t* data, std::size_t size, std::size_t room, unsigned seed,
                   Change change) try {
  std::minstd_rand random(seed);
  const std::string changed =
      random() % 4 == 0 ? "" : change({reinterpret_cast<const char*>(data), size}, random);
  if (changed.empty() || changed.size() > room) {
    return LLVMFuzzerMutate(data, size, room);
  }
  std::ranges::copy(changed, data);
  return changed.size();
} catch (const nlohmann::json::exception&) {
  return LLVMFuzzerMutate(data, size, room);
}

}  // namespace besselia::fuzz
