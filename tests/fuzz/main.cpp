#include <cstdint>
#include <cstdlib>
#include <string>

#include "haulplan/error.hpp"
#include "support/fuzz_targets.hpp"

// libFuzzer's entry. HAULPLAN_FUZZ_TARGET names the parser.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const char* const name = std::getenv("HAULPLAN_FUZZ_TARGET");  // NOLINT(concurrency-mt-unsafe)
    try {
        haulplan::test::fuzz_targets().at(name != nullptr ? name : "problem")(std::string(data, data + size));
    } catch (const haulplan::InputError& error) {
        if (std::string(error.what()).empty()) std::abort();
    }
    return 0;
}
