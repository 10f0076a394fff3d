#include <gmock/gmock.h>

#include <fstream>
#include <sstream>

#include "support/files.hpp"
#include "support/fuzz_targets.hpp"
#include "system/random.hpp"

namespace haulplan::test {
namespace {

/// The files of the target's folder, by name.
std::map<std::string, std::string> fuzz_cases(const std::string& target) {
    std::map<std::string, std::string> cases;
    for (const auto& entry : std::filesystem::directory_iterator(HAULPLAN_SOURCE "/tests/fuzz/" + target)) {
        std::ostringstream bytes;
        bytes << std::ifstream(entry.path(), std::ios::binary).rdbuf();
        cases[entry.path().filename()] = bytes.str();
    }
    return cases;
}

TEST(Fuzz, EachCaseIsAcceptedUnlessItsNameSaysRefused) {
    for (const auto& target : fuzz_targets()) {
        for (const auto& one : fuzz_cases(target.first)) {
            const std::string error = input_error([&] { target.second(one.second); });
            EXPECT_EQ(error != "no error", one.first.starts_with("refused"))
                << target.first << '/' << one.first << ": " << error;
        }
    }
}

TEST(Fuzz, DamagedCasesAreAcceptedOrGetAMessage) {
    Random random(1);
    for (const auto& target : fuzz_targets()) {
        for (const auto& [name, whole] : fuzz_cases(target.first)) {
            for (int round = 0; round < 20 && name.starts_with("seed"); ++round) {
                std::string bytes = whole;
                const std::size_t at = random.below(bytes.size());
                bytes.replace(at, round == 0 ? bytes.size() : random.below(4), whole,
                              random.below(whole.size()), random.below(6));
                EXPECT_NE(input_error([&] { target.second(bytes); }), "") << bytes;
            }
        }
    }
}

}  // namespace
}  // namespace haulplan::test
