#pragma once

#include <span>
#include <string_view>

namespace multidrop {

// A file under resources/, compiled into the program.
struct Resource {
    std::string_view name;  // "decks/sample.txt"
    std::string_view content;
};

std::span<const Resource> resources();

// A resource's content; empty if there is none of that name.
inline std::string_view resource(std::string_view name) {
    for (const Resource& item : resources()) {
        if (item.name == name) return item.content;
    }
    return {};
}

}  // namespace multidrop
