#pragma once

#include <chrono>

namespace multidrop {

using Duration = std::chrono::microseconds;
using namespace std::chrono_literals;

}  // namespace multidrop
