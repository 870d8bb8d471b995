// The hard places, for the tests of the references and of the core.
#pragma once

#include <cmath>
#include <random>
#include <vector>

namespace besselia::testing {

struct Place {
  double a;
  double x;
};

inline std::vector<Place> hard_places() {
  std::vector<Place> places;
  for (const double a : {0.0, 1e-300, 1e-8, 0.5, 3.0, -9.9, 19.9, 200.0, 1500.0}) {
    for (const double x : {1e-300, 1e-9, 1.0, 3.1, 17.0, 60.0, 200.0, 1500.0}) {
      places.push_back({a, x});
    }
  }
  for (const double a : {1e-200, 1.0, 2.0, 9.0, 25.0, 333.0, 1499.0}) {
    places.insert(places.end(),
                  {{a, std::nextafter(a, 0.0)}, {a, a}, {-a, std::nextafter(a, 2000.0)}});
  }
  return places;
}

/// `count` points in each of three squares, as each has its own methods.
inline std::vector<Place> random_places(int count) {
  std::mt19937_64 engine(831);
  std::vector<Place> places;
  for (const double side : {30.0, 200.0, 1500.0}) {
    std::uniform_real_distribution<double> draw(0, side);
    for (int i = 0; i < count; ++i) {
      places.push_back({draw(engine), draw(engine)});
    }
  }
  return places;
}

inline std::vector<Place> hard_and_random_places(int count) {
  auto places = hard_places();
  const auto more = random_places(count);
  places.insert(places.end(), more.begin(), more.end());
  return places;
}

}  // namespace besselia::testing
