// Holds every proof and bound against brute force, on seeded small problems that mix all rules.
// Usage: haulplan_brute_force [COUNT [FIRST_SEED [THREADS [working|transfers|labelling|routes]]]]
// With `working`, the problems also have the rules of a working day, and with `transfers` hubs to change
// trucks at. Those left unproven are then listed. The last two are the trials of route pricing.

#include <fmt/format.h>

#include <cstdio>
#include <mutex>
#include <span>
#include <string>

#include "support/route_trial.hpp"
#include "system/stopwatch.hpp"
#include "system/threads.hpp"

namespace {

struct Tally {
    int faulty = 0;
    int proven = 0;
    int missed = 0;
    int worse = 0;

    void add(std::uint64_t seed, const haulplan::test::ProofTrial& trial, bool lists_unproven) {
        for (const std::string& fault : trial.faults) fmt::print("seed {}: {}\n", seed, fault);
        if (lists_unproven && !trial.proven)
            fmt::print("seed {}: unproven{}\n", seed, trial.missed_optimum ? ", and not the best" : "");
        worse += trial.missed_optimum ? 1 : 0;
        faulty += trial.faults.empty() ? 0 : 1;
        proven += trial.proven ? 1 : 0;
        missed += trial.search_missed ? 1 : 0;
    }
};

haulplan::test::ProofTrial try_one(std::string_view sort, std::uint64_t seed) {
    if (sort == "transfers") return haulplan::test::try_relay_proofs(seed);
    if (sort == "labelling") return haulplan::test::try_labelling(seed);
    if (sort == "routes") return haulplan::test::try_route_pricing(seed);
    return haulplan::test::try_proofs(seed, sort == "working");
}

}  // namespace

int main(int argc, char** argv) try {
    const std::span arguments(argv, static_cast<std::size_t>(argc));
    const auto number = [&](std::size_t index, std::uint64_t otherwise) -> std::uint64_t {
        return index < arguments.size() ? std::stoull(arguments[index]) : otherwise;
    };
    const std::uint64_t count = number(1, 100'000);
    const std::uint64_t first = number(2, 1'000'000);
    const std::string_view sort = arguments.size() > 4 ? arguments[4] : "";
    const haulplan::Stopwatch clock;
    std::mutex mutex;
    Tally tally;
    haulplan::parallel_for(count, static_cast<unsigned>(number(3, 0)), [&] {
        return [&](std::size_t index) {
            const std::uint64_t seed = first + index;
            const haulplan::test::ProofTrial trial = try_one(sort, seed);
            const std::scoped_lock lock(mutex);
            tally.add(seed, trial, sort == "working" || sort == "transfers");
        };
    });
    fmt::print("{} problems in {:.0f} s: {} with a fault, {} proven, {} not the best; ", count,
               clock.seconds(), tally.faulty, tally.proven, tally.worse);
    fmt::print("the search's one step missed the optimum on {}\n", tally.missed);
    return tally.faulty == 0 ? 0 : 1;
} catch (const std::exception& error) {
    static_cast<void>(std::fputs(error.what(), stderr));
    return 2;
}
