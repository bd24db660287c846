// libFuzzer's entry. The environment's TARGET says what to fuzz.
#include <cstdio>
#include <cstdlib>

#include "tests/fuzz/targets.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const auto run = [] {
        const auto all = multidrop::fuzz::targets();
        const char* name = std::getenv("TARGET");
        if (name != nullptr && all.contains(name)) return all.at(name);
        for (const auto& target : all) std::fprintf(stderr, "TARGET=%s\n", target.first.c_str());
        std::_Exit(2);
    }();
    run({data, size});
    return 0;
}
